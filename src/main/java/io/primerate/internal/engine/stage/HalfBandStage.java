package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Decomposition;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * The paper's H1: the half-band FIR that makes the sharp band edge, at the lower rate. Every second
 * tap is zero, except the one at the centre. So one of its two branches is a plain delay, and only
 * the other, the long branch, has to multiply.
 *
 * <p>When it doubles the rate, the delay gives the even outputs and the long branch the odd ones.
 * When it halves the rate, each output is the sum of the delay, fed with the even inputs, and the
 * long branch, fed with the odd ones. It can also filter at an unchanged rate, ahead of a {@link
 * FarrowStage}.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class HalfBandStage<A> extends PolyphaseStage<A> {
  private final boolean doublesRate;

  HalfBandStage(Filter.Fir h1, Precision<A> precision) {
    super(h1, multiplyingBranches(h1), precision);
    doublesRate = h1.ratio().up() == 2;
  }

  private static BranchTable multiplyingBranches(Filter.Fir h1) {
    Decomposition taps = decompose(h1);
    int centre = h1.advance();
    if (h1.ratio().up() == 2) {
      Branch longBranch = taps.branch(centre + 1);
      return new BranchTable(1, 1, longBranch);
    }
    // The kernels pass over the zeros. The centre tap is the largest, so it has to be added among
    // the last taps of the long branch, and not in a pass of its own.
    Branch delayAndLongBranch = taps.branch(centre);
    return h1.ratio().down() == 2
        ? new BranchTable(2, 1, delayAndLongBranch)
        // At an unchanged rate, the odd outputs are computed too.
        : new BranchTable(2, 2, delayAndLongBranch, taps.branch(centre + 1));
  }

  @Override
  public int outputRows() {
    return doublesRate ? 2 : table.outputRows();
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch) {
    if (!doublesRate) {
      super.run(in, out, end, scratch);
      return;
    }
    out.reserve(end);
    for (int channel = 0; channel < in.channels(); channel++) {
      runDelay(in, out, channel, (out.end() + 1) >> 1, (end + 1) >> 1);
      runLongBranch(in, out, channel, out.end() >> 1, end >> 1, scratch);
    }
    out.commit(end);
  }

  /** Output 2n is input n. */
  private void runDelay(Window<A> in, Window<A> out, int channel, long from, long to) {
    Frames<A> inputs = in.view(channel, from);
    out.view(channel, 2 * from).put(inputs.array(), inputs.index(0), 0, 2, (int) (to - from));
  }

  /** Output 2n + 1 lies half-way between the inputs n and n + 1. */
  private void runLongBranch(
      Window<A> in, Window<A> out, int channel, long from, long to, Scratch<A> scratch) {
    int count = (int) (to - from);
    Frames<A> inputs = in.view(channel, from);
    if (count > 0 && out.rows() == 2) {
      kernel.run(inputs, out.view(channel, 2 * from + 1).firstRow(), 0, count, scratch);
    } else if (count > 0) {
      Frames<A> odd = scratch.frames(Scratch.Use.OUTPUT, 1, count + table.inputMargin());
      kernel.run(inputs, odd, 0, count, scratch);
      out.view(channel, 2 * from + 1).put(odd.array(), 0, 0, 2, count);
    }
  }
}
