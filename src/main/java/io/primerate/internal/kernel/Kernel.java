package io.primerate.internal.kernel;

/**
 * Runs one filter over one channel. A kernel is shared by channels and streams, and keeps no state,
 * so running it twice does no harm.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface Kernel<A> {
  /**
   * Computes outputs {@code from} to {@code to - 1}. Frame 0 on both sides is the start of the
   * period that holds {@code from}. The kernel may read a margin around the inputs that it needs,
   * where any finite values will do, and it may leave such values in the rows after its outputs.
   */
  void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch);

  /**
   * Calls each of the kernel's vector loops once, with the least work that there can be. HotSpot
   * compiles a method after so many calls, and such calls are much the cheapest way to get there.
   */
  default void rehearse(Scratch<A> scratch) {}
}
