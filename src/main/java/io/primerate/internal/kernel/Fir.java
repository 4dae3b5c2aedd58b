package io.primerate.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A filter with the kernel that runs it, which is rebuilt when other kernels take over.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Fir<A> {
  private record Built<A>(Kernels<A> by, FirKernel<A> kernel) {}

  private final PhaseTable table;
  private volatile @Nullable Built<A> built;

  /** Builds nothing yet. */
  public Fir(PhaseTable table) {
    this.table = table;
  }

  /** Threads that race here build equal kernels. */
  @SuppressWarnings("ReferenceEquality")
  public FirKernel<A> on(Kernels<A> kernels) {
    Built<A> latest = built;
    if (latest == null || latest.by != kernels) {
      latest = new Built<>(kernels, kernels.fir(table));
      built = latest;
    }
    return latest.kernel;
  }
}
