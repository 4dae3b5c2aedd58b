package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.KernelChoice;
import io.primerate.internal.engine.kernel.PhaseTable;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * A FIR with a whole number of phases: a half-band, the paper's N/2 stage, or any exact ratio.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class FirStage<A> implements Stage<A> {
  private final PhaseTable table;
  private final Kernel<A> kernel;
  private final int periodOutputs;
  private final int periodInputs;
  private final double lookAhead;

  FirStage(Filter.Fir filter, Precision<A> precision, int nextRows) {
    table = tableOf(filter).feeding(nextRows);
    kernel = KernelChoice.direct(table, precision);
    periodOutputs = table.periodOutputs();
    periodInputs = table.periodInputs();
    lookAhead = (double) filter.advance() / filter.ratio().up();
  }

  static PhaseTable tableOf(Filter.Fir filter) {
    if (filter instanceof Filter.HalfBand && filter.ratio().value() == 1) {
      // As 2/2, even and odd samples stay in their rows, and each row meets one branch.
      double[] stuffed = new double[2 * filter.taps().length - 1];
      Precision.DOUBLE.copy(filter.taps(), 0, 1, stuffed, 0, 2, filter.taps().length);
      return new PhaseTable(stuffed, 1, stuffed.length / 2, 2, 2);
    }
    int up = (int) filter.ratio().up();
    return new PhaseTable(filter.taps(), up, filter.advance(), up, (int) filter.ratio().down());
  }

  @Override
  public long inputEnd(long outputEnd) {
    return table.last(outputEnd - 1) + 1;
  }

  @Override
  public long outputEnd(long inputEnd) {
    return table.firstOutput(inputEnd);
  }

  @Override
  public long inputStart(long output) {
    return table.first(output);
  }

  @Override
  public double lookAhead() {
    return lookAhead;
  }

  @Override
  public int inputMargin() {
    return table.inputMargin();
  }

  @Override
  public int inputRows() {
    return table.inputRows();
  }

  @Override
  public int outputRows() {
    return table.outputRows();
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch) {
    long period = PhaseTable.floorDiv(out.end(), periodOutputs);
    long start = period * periodOutputs;
    out.reserve(end);
    for (int channel = 0; channel < in.channels(); channel++) {
      kernel.run(
          in.view(channel, period * periodInputs),
          out.view(channel, start),
          (int) (out.end() - start),
          (int) (end - start),
          scratch);
    }
    out.commit(end);
  }
}
