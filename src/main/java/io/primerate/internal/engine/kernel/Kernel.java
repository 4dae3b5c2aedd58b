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
   * Does the same as {@link #run}, and is how the rest of the engine calls a kernel. C2 would
   * otherwise compile the kernel into each of its callers, at up to half a second each, and a
   * stream that opens meanwhile would wait for its own loops.
   */
  default void runApart(I in, O out, int from, int to, Scratch<A> scratch) {
    runApart(Inlining.HOPS, in, out, from, to, scratch);
  }

  private void runApart(int hops, I in, O out, int from, int to, Scratch<A> scratch) {
    if (hops > 0) {
      runApart(hops - 1, in, out, from, to, scratch);
    } else {
      run(in, out, from, to, scratch);
    }
  }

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
