package io.primerate.internal.engine.kernel;

/**
 * An inner loop over some frames: a filter, a decoder or an encoder. It can have both a plain and a
 * vector version. It is shared by streams and keeps no state, so running it twice does no harm.
 *
 * @param <I> what it reads
 * @param <O> what it writes
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface Kernel<I, O, A> {
  /** Does the frames {@code from} to {@code to - 1}. */
  void run(I in, O out, int from, int to, Scratch<A> scratch);

  /**
   * Calls each of its vector loops once, with the least work that there can be. A {@code Contest}
   * does this to get the loops compiled, and to tell from the time whether they are.
   *
   * @param rounds 1, or 0 for calls that return before any vector is made
   */
  default void rehearse(int rounds, Scratch<A> scratch) {}

  /** How many times as long as that of one short loop its rehearsal takes. */
  default int rehearsalLength() {
    return 1;
  }
}
