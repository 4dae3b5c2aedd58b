package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.kernel.Fir;
import io.primerate.internal.kernel.FirKernel;
import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.kernel.Kernels;
import io.primerate.internal.kernel.PhaseTable;

/**
 * Halves the rate. Odd inputs go through the one branch that filters, at the lower rate; even ones
 * only meet the centre tap.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class HalfBandDecimator<A> extends FirStage<A> {
  private final Fir<A> branch;

  HalfBandDecimator(Filter.HalfBand filter) {
    super(filter);
    branch = new Fir<>(new PhaseTable(branchOf(filter), 1, centre, 1, 1));
  }

  @Override
  public boolean readsPairs() {
    return true;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Workspace<A> workspace) {
    int count = (int) (end - out.end());
    int pairs = count + centre;
    int before = (centre + 1) / 2;

    out.reserve(end);
    Kernels<A> kernels = workspace.kernels();
    FirKernel<A> kernel = branch.on(kernels);
    int inAt = in.index(2 * (out.end() - before));
    int at = in.isPaired() ? inAt / 2 : 0;
    // The sums stand at the index of their even inputs, where C2 can vectorise the last addition.
    A sums = workspace.branch(2, at + pairs);
    for (int channel = 0; channel < in.channelCount(); channel++) {
      A even = in.isPaired() ? in.channel(channel) : workspace.branch(0, pairs);
      A odd = in.isPaired() ? in.odd(channel) : workspace.branch(1, pairs);
      if (!in.isPaired()) {
        kernels.unzip(in.channel(channel), inAt, even, 0, odd, 0, pairs);
      }
      kernel.run(odd, at, sums, at + before, 0, count, workspace.rows());
      kernels.addHalf(even, sums, at + before, at + before + count);
      System.arraycopy(sums, at + before, out.channel(channel), out.index(out.end()), count);
    }
    out.commit(end);
    KernelChoice.account((long) count * centre * in.channelCount());
  }
}
