package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.TapOrder;
import io.primerate.internal.engine.kernel.fft.FftFir;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the kernels that need no JVM flag. The vector kernels extend this class. They do the same
 * arithmetic in the same order, so on one machine the two give the same bits, and may take over
 * from each other at any time.
 */
public class PlainKernels {
  /** About as many sums as a real call has, since C2 unrolls a loop by its profile. */
  private static final int REHEARSED_ROW = 1000;

  /** Rehearses the loops that a half-band needs in floats, and perhaps that of a long period. */
  public void rehearseUsualLoops(boolean longPeriod) {
    Loops<float[]> loops = Loops.of(Precision.FLOAT);
    RowLoop clear = loops.clear(0);
    int[] rows = new int[Loops.TAPS];
    float[][] weights = new float[Loops.PRODUCTS][REHEARSED_ROW];
    List<RowLoop> usual = new ArrayList<>();
    usual.add(loops.addGroups(clear, rows, weights[0]));
    usual.add(loops.addTaps(clear, rows, weights[0]));
    if (longPeriod) {
      usual.add(loops.addProducts(clear, 0, weights, 0));
    }
    int reach = TapOrder.GROUP_SIZE * Precision.FLOAT.line();
    RowLoop.rehearse(
        usual.toArray(new RowLoop[0]), Precision.FLOAT, Loops.PRODUCTS, reach, REHEARSED_ROW);
  }

  /** A kernel that filters by direct sums. */
  public <A> FilterKernel<A> direct(BranchTable table, Precision<A> precision) {
    if (table.runsInRows()) {
      return new RowFir<>(table, precision);
    } else if (table.runsAcrossPeriods()) {
      return new PeriodFir<>(table, precision);
    }
    return SlotFir.suits(table, precision)
        ? new SlotFir<>(table, precision)
        : Loops.of(precision).scalarFir(table);
  }

  /** A kernel that filters by FFT as the plain one does. */
  public <A> FilterKernel<A> fft(FftFir<A> plain, Precision<A> precision) {
    return plain;
  }

  /** A kernel that decodes as the plain one does, to so many channels and rows. */
  public <A> Kernel<FrameBytes, Channels<A>, A> decoder(
      Kernel<FrameBytes, Channels<A>, A> plain, FrameLayout layout, int channels, int rows) {
    return plain;
  }

  /** A kernel that encodes as the plain one does, from so many rows. */
  public <A> Kernel<Channels<A>, FrameBytes, A> encoder(
      Kernel<Channels<A>, FrameBytes, A> plain, FrameLayout layout, int rows) {
    return plain;
  }

  /** The width of the vectors that the kernels ask for, or 0. */
  public int vectorBits() {
    return 0;
  }
}
