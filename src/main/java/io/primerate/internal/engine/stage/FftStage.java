package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FftBlock;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.choice.Kernels;

/**
 * A long low-pass that changes the rate by a small whole factor, computed by FFT. Its blocks lie at
 * fixed places in the stream, so the result does not depend on how calls are cut.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class FftStage<A> implements Stage<A> {
  private final BranchTable table;
  private final FilterKernel<A> kernel;

  /** The length of a block, in frames of the lower rate. */
  private final int block;

  /** The earlier frames of the lower rate that a block needs as history. */
  private final int overlap;

  /**
   * How far a block's outputs lag behind its inputs, in frames of the lower rate. In that unit,
   * block b takes the input below {@code (b + 1) * block}.
   */
  private final int lag;

  FftStage(Filter.Fir filter, Precision<A> precision, boolean longBlocks) {
    table = PolyphaseStage.allBranches(filter, 1, false);
    FftBlock shape = FftBlock.of(table, longBlocks, precision);
    kernel = Kernels.fft(table, shape, precision);
    block = shape.frames();
    overlap = shape.overlap();
    lag = shape.lag();
  }

  private long blockOf(long output) {
    return Math.floorDiv(Math.floorDiv(output, (long) table.up()) + lag, (long) block);
  }

  @Override
  public long inputEnd(long outputEnd) {
    return (blockOf(outputEnd - 1) + 1) * block * table.down();
  }

  @Override
  public long outputEnd(long inputEnd) {
    return (Math.floorDiv(inputEnd, (long) block * table.down()) * block - lag) * table.up();
  }

  @Override
  public long inputStart(long output) {
    return (blockOf(output) * block - overlap) * table.down();
  }

  @Override
  public double lookAhead() {
    return (double) (block + lag) * table.down() - 1;
  }

  @Override
  public int inputRows() {
    return table.down();
  }

  @Override
  public int outputRows() {
    return table.up();
  }

  @Override
  public boolean canSkip() {
    return false;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch) {
    int outputs = block * table.up();
    while (out.end() < end) {
      long from = out.end();
      out.reserve(from + outputs);
      for (int channel = 0; channel < in.channels(); channel++) {
        Frames<A> inputs = in.view(channel, from / table.up() * table.down());
        kernel.run(inputs, out.view(channel, from), 0, outputs, scratch);
      }
      out.commit(from + outputs);
    }
  }
}
