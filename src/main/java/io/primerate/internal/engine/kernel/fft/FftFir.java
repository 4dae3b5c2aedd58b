package io.primerate.internal.engine.kernel.fft;

import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FftBlock;
import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * A long filter of ratio 2/1 or 1/2 by overlap-save, with both polyphase branches at the lower
 * rate. Each call does one whole {@link FftBlock}.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class FftFir<A> implements FilterKernel<A> {
  /** The first row of the signal in time. The two spectra follow it. */
  private static final int SIGNAL = 0;

  private final Precision<A> precision;
  private final FftBlock block;
  private final RowTransform<A> transform;
  private final int up;
  private final int down;
  private final int spectrum;
  private final int otherSpectrum;

  /** The spectra of the filter's two branches. */
  private final A[] even;

  private final A[] odd;

  /** A kernel for a filter, on the given loops. */
  public FftFir(BranchTable table, FftBlock block, Precision<A> precision, FftLoops<A> loops) {
    this.precision = precision;
    this.block = block;
    transform = new RowTransform<>(block.points(), block.lanes(), precision, loops);
    up = table.up();
    down = table.down();
    spectrum = 2 * transform.rowCount;
    otherSpectrum = spectrum + 2 * transform.columns;
    RowTransform<double[]> exact =
        new RowTransform<>(block.points(), 1, Precision.DOUBLE, FftLoops.plain(Precision.DOUBLE));
    even = spectrumOf(table.branch(0), 0, exact);
    odd = spectrumOf(table.branch(up - 1), down - 1, exact);
  }

  /** The spectrum of a branch's weights for one row of input, scaled for the inverse transform. */
  private A[] spectrumOf(Branch branch, int inputRow, RowTransform<double[]> exact) {
    int columns = exact.columns;
    FftRows<double[]> rows = exact.layOut(new FftRows<>(Precision.DOUBLE));
    for (int k = 0; k <= block.overlap(); k++) {
      double weight = branch.weight((block.lag() - k) * down + inputRow);
      rows.array(2 * (k / columns))[k % columns] = weight / block.points();
    }
    exact.forward(rows, SIGNAL, spectrum);
    double[][] values = new double[2 * columns][];
    for (int row = 0; row < values.length; row++) {
      values[row] = rows.array(spectrum + row);
    }
    return transform.inEachLane(values, exact.rowCount, precision);
  }

  @Override
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    FftRows<A> rows = transform.layOut(scratch.fftRows());
    rows.align(transform);
    load(in, 0, rows);
    transform.forward(rows, SIGNAL, spectrum);
    if (down == 2) {
      transform.multiply(rows, spectrum, even, spectrum);
      load(in, 1, rows);
      transform.forward(rows, SIGNAL, otherSpectrum);
      transform.multiply(rows, otherSpectrum, odd, otherSpectrum);
      transform.add(rows, spectrum, otherSpectrum);
    } else {
      transform.multiply(rows, spectrum, odd, otherSpectrum);
      transform.inverse(rows, otherSpectrum, SIGNAL);
      store(rows, out, 1, scratch);
      transform.multiply(rows, spectrum, even, spectrum);
    }
    transform.inverse(rows, spectrum, SIGNAL);
    store(rows, out, 0, scratch);
  }

  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    transform.rehearse(transform.layOut(scratch.fftRows()), rounds);
  }

  @Override
  public int rehearsalLength() {
    return RowTransform.REHEARSED_LOOPS;
  }

  /** Fills the signal with the segments of one row of input. */
  private void load(Frames<A> in, int inputRow, FftRows<A> rows) {
    int columns = transform.columns;
    int first = in.index((block.lag() - block.overlap()) * down + inputRow);
    for (int row = 0; row < spectrum; row++) {
      for (int lane = 0; lane < block.lanes(); lane++) {
        int at = first + (2 * lane + row % 2) * block.hop() + row / 2 * columns;
        precision.copy(in.array(), at, rows.array(row), rows.start(row) + lane * columns, columns);
      }
    }
  }

  /** Writes the signal's segments, without their overlap, as the outputs of one branch. */
  private void store(FftRows<A> rows, Frames<A> out, int branch, Scratch<A> scratch) {
    int columns = transform.columns;
    // If the branch has a row of the output to itself, that spares a copy.
    boolean direct = out.rows() == up;
    A inOrder = direct ? out.array() : scratch.array(Scratch.Use.KERNEL, block.frames());
    int first = direct ? out.index(branch) : 0;
    for (int row = block.overlap() / columns * 2; row < spectrum; row++) {
      int time = row / 2 * columns - block.overlap();
      int skipped = Math.max(0, -time);
      for (int lane = 0; lane < block.lanes(); lane++) {
        int at = first + (2 * lane + row % 2) * block.hop() + time + skipped;
        precision.copy(
            rows.array(row),
            rows.start(row) + lane * columns + skipped,
            inOrder,
            at,
            columns - skipped);
      }
    }
    if (!direct) {
      out.put(inOrder, 0, branch, up, block.frames());
    }
  }
}
