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
  public void run(Window<A> in, Window<A> out, long end, Workspace<A> workspace) {
    int count = (int) (end - out.end());
    int pairs = count + centre;
    int before = (centre + 1) / 2;
    int oddAt = pairs + Kernels.MARGIN;
    out.reserve(end);
    Kernels<A> kernels = workspace.kernels();
    FirKernel<A> kernel = branch.on(kernels);
    A branches = workspace.branches(2 * oddAt);
    int inAt = in.index(2 * (out.end() - before));
    int outAt = out.index(out.end());
    for (int channel = 0; channel < in.channelCount(); channel++) {
      A y = out.channel(channel);
      kernels.unzip(in.channel(channel), inAt, branches, 0, branches, oddAt, pairs);
      kernel.run(branches, oddAt, y, outAt, 0, count, workspace.rows());
      kernels.addHalf(branches, before, y, outAt, count);
    }
    out.commit(end);
    KernelChoice.account((long) count * centre * in.channelCount());
  }
}
