package io.primerate.internal.kernel;

/**
 * A kernel that works on polyphase rows anyway, and so is faster when the half-band beside it keeps
 * even and odd samples apart. Sample i of such a pair of arrays is at index {@code i / 2}.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface PairedFirKernel<A> extends FirKernel<A> {
  /** As {@link #run}, for a ratio of N/2. */
  void runFromPair(A even, A odd, int inAt, A out, int outAt, int to, Rows scratch);

  /** As {@link #run}, for a ratio of 2/N. */
  void runToPair(A in, int inAt, A even, A odd, int outAt, int to, Rows scratch);
}
