package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Decomposition;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.choice.Kernels;

/**
 * A FIR of any exact ratio, such as 80/147. Each output is computed by one polyphase branch, so
 * neither a stuffed zero nor a discarded sample is ever computed. The paper's two stages, {@link
 * HalfBandStage} and {@link NOverTwoStage}, are the special cases that choose their own branches.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
class PolyphaseStage<A> implements Stage<A> {
  final BranchTable table;
  final FilterKernel<A> kernel;
  private final long up;
  private final long down;
  private final long advance;
  private final int length;
  private final int periodOutputs;
  private final int periodInputs;

  PolyphaseStage(Filter.Fir filter, BranchTable table, Precision<A> precision) {
    this.table = table;
    kernel = Kernels.direct(table, precision);
    up = filter.ratio().up();
    down = filter.ratio().down();
    advance = filter.advance();
    length = filter.taps().length;
    periodOutputs = table.periodOutputs();
    periodInputs = table.periodInputs();
  }

  /**
   * Prepares to split a filter into branches. Stuffing zeros divides the level by {@code up}, so
   * the taps get that as their gain.
   */
  static Decomposition decompose(Filter.Fir filter) {
    int up = (int) filter.ratio().up();
    return new Decomposition(filter.taps(), up, up);
  }

  /** All branches of a filter, for a next stage that wants its input in {@code nextRows} rows. */
  static BranchTable allBranches(Filter.Fir filter, int nextRows, boolean longCalls) {
    int down = (int) filter.ratio().down();
    Branch[] branches = decompose(filter).period(filter.advance(), down);
    return new BranchTable(down, nextRows, longCalls, branches);
  }

  @Override
  public long inputEnd(long outputEnd) {
    return Math.floorDiv((outputEnd - 1) * down + advance, up) + 1;
  }

  @Override
  public long outputEnd(long inputEnd) {
    return -Math.floorDiv(advance - inputEnd * up, down);
  }

  @Override
  public long inputStart(long output) {
    return Math.floorDiv(output * down + advance - length, up) + 1;
  }

  @Override
  public double lookAhead() {
    return (double) advance / up;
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
  public int shortestBlock() {
    return table.runsAcrossPeriods() ? BranchTable.LONG_CALL : 0;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch) {
    long period = Math.floorDiv(out.end(), (long) periodOutputs);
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
