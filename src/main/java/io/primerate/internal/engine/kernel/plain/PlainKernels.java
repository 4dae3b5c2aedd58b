package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.KernelSet;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.fft.FftFir;
import io.primerate.internal.engine.kernel.fft.FftLoops;

/** The kernels that need no JVM flag. */
public class PlainKernels implements KernelSet {
  @Override
  public <A> FilterKernel<A> direct(BranchTable table, Precision<A> precision) {
    if (table.runsInRows()) {
      return new RowFir<>(table, precision);
    }
    return SlotFir.suits(table, precision)
        ? new SlotFir<>(table, precision)
        : Loops.of(precision).scalarFir(table);
  }

  @Override
  public FilterKernel<double[]> fft(BranchTable table) {
    return fft(table, new PlainFftLoops());
  }

  /**
   * A kernel on the given loops. The filter's spectrum always comes from the plain loops, since
   * others are slow at first.
   */
  protected static FilterKernel<double[]> fft(BranchTable table, FftLoops loops) {
    return new FftFir(table, loops, new PlainFftLoops());
  }
}
