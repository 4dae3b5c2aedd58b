package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.kernel.Fir;
import io.primerate.internal.kernel.FirKernel;
import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.kernel.Kernels;
import io.primerate.internal.kernel.PhaseTable;

/**
 * Doubles the rate. Even outputs are the inputs themselves; odd ones come from the one branch that
 * filters, at the lower rate.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class HalfBandInterpolator<A> extends FirStage<A> {
  private final Fir<A> branch;

  HalfBandInterpolator(Filter.HalfBand filter) {
    super(filter);
    branch = new Fir<>(new PhaseTable(branchOf(filter), 2, (centre + 1) / 2, 1, 1));
  }

  @Override
  public boolean writesPairs() {
    return true;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Workspace<A> workspace) {
    // Whole pairs: a surplus output at either end falls into the margin, or is written as it was.
    long first = out.end() >> 1;
    int pairs = (int) (((end + 1) >> 1) - first);
    out.reserve(end);
    Kernels<A> kernels = workspace.kernels();
    FirKernel<A> kernel = branch.on(kernels);
    int inAt = in.index(first);
    int outAt = out.index(2 * first);
    for (int channel = 0; channel < in.channelCount(); channel++) {
      A x = in.channel(channel);
      if (out.isPaired()) {
        System.arraycopy(x, inAt, out.channel(channel), outAt / 2, pairs);
        kernel.run(x, inAt, out.odd(channel), outAt / 2, 0, pairs, workspace.rows());
      } else {
        A odd = workspace.branch(0, pairs);
        kernel.run(x, inAt, odd, 0, 0, pairs, workspace.rows());
        kernels.zip(x, inAt, odd, 0, out.channel(channel), outAt, pairs);
      }
    }
    out.commitAndWipe(end);
    KernelChoice.account((long) pairs * centre * in.channelCount());
  }
}
