package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.kernel.Fir;
import io.primerate.internal.kernel.FirKernel;
import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.kernel.Kernels;
import io.primerate.internal.kernel.PairedFirKernel;

/**
 * An exact rational ratio, such as the paper's N/2: each output is one short branch of the filter.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class PolyphaseStage<A> extends FirStage<A> {
  private final Fir<A> fir = new Fir<>(table);

  PolyphaseStage(Filter.Polyphase filter) {
    super(filter);
  }

  @Override
  public boolean readsPairs() {
    // A whole period is computed at once, which has to fit into the margin.
    return table.down() == 2 && table.up() <= Kernels.MARGIN;
  }

  @Override
  public boolean writesPairs() {
    return table.up() == 2;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Workspace<A> workspace) {
    long period = Math.floorDiv(out.end(), table.up());
    long periodStart = period * table.up();
    int from = (int) (out.end() - periodStart);
    int to = (int) (end - periodStart);
    out.reserve(end);
    FirKernel<A> kernel = fir.on(workspace.kernels());
    int inAt = in.index(period * table.down());
    int outAt = out.index(periodStart);
    for (int channel = 0; channel < in.channelCount(); channel++) {
      A x = in.channel(channel);
      A y = out.channel(channel);
      if (in.isPaired()) {
        fromPair(kernel, x, in.odd(channel), inAt, y, outAt, to, workspace);
      } else if (out.isPaired()) {
        toPair(kernel, x, inAt, y, out.odd(channel), outAt, to, workspace);
      } else {
        kernel.run(x, inAt, y, outAt, from, to, workspace.rows());
      }
    }
    out.commitAndWipe(end);
    KernelChoice.account((long) (to - from) * table.branchLength() * in.channelCount());
  }

  private void fromPair(
      FirKernel<A> kernel, A even, A odd, int inAt, A out, int outAt, int to, Workspace<A> space) {
    if (kernel instanceof PairedFirKernel<A> paired) {
      paired.runFromPair(even, odd, inAt, out, outAt, to, space.rows());
      return;
    }
    int first = (inAt + (int) table.first(0)) / 2;
    int pairs = (inAt + (int) table.last(to - 1)) / 2 + 1 - first;
    // A tile that turns back reads a little before its first input.
    int lead = 2;
    A zipped = space.branch(0, lead + 2 * pairs + table.inputMargin());
    space.kernels().zip(even, first, odd, first, zipped, lead, pairs);
    kernel.run(zipped, lead + inAt - 2 * first, out, outAt, 0, to, space.rows());
  }

  private void toPair(
      FirKernel<A> kernel, A in, int inAt, A even, A odd, int outAt, int to, Workspace<A> space) {
    if (kernel instanceof PairedFirKernel<A> paired) {
      paired.runToPair(in, inAt, even, odd, outAt, to, space.rows());
      return;
    }
    A zipped = space.branch(0, to);
    kernel.run(in, inAt, zipped, 0, 0, to, space.rows());
    space.kernels().unzip(zipped, 0, even, outAt / 2, odd, outAt / 2, (to + 1) / 2);
  }
}
