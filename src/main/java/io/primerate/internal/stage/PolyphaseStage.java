package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.kernel.Fir;
import io.primerate.internal.kernel.FirKernel;
import io.primerate.internal.kernel.KernelChoice;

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
      kernel.run(
          in.channel(channel), inAt, out.channel(channel), outAt, from, to, workspace.rows());
    }
    out.commit(end);
    KernelChoice.account((long) (to - from) * table.branchLength() * in.channelCount());
  }
}
