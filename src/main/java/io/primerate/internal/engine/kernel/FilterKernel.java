package io.primerate.internal.engine.kernel;

/**
 * Runs one filter over one channel.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface FilterKernel<A> extends Kernel<Frames<A>, Frames<A>, A> {
  /**
   * Computes outputs {@code from} to {@code to - 1}. Frame 0 on both sides is the start of the
   * period that holds {@code from}. The kernel may read a margin around the inputs that it needs,
   * where any finite values will do, and it may leave such values in the rows after its outputs.
   */
  @Override
  void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch);
}
