package io.primerate.internal.kernel.vector;

import io.primerate.internal.kernel.Kernel;
import io.primerate.internal.kernel.PhaseTable;

/**
 * The vector loops for one precision. The row loops keep ten sums in registers, which hides the
 * latency of a multiply-add, and in floats is exactly the 160 frames of a usual packet.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
interface VectorLoops<A> {
  /** The vectors of sums that a row loop keeps. */
  int SUMS = 10;

  /** Terms laid out for a loop: the row and the column of each, and their weights in turn. */
  @SuppressWarnings("ArrayRecordComponent")
  record Terms<A>(int[] places, A weights) {}

  /** The samples in a vector. */
  int lanes();

  /** Writes the sums of some combs, for one vector from each of {@link #SUMS} cache lines. */
  void sumCombs(Terms<A> combs, A in, int inAt, int pitch, A sums, int at);

  /**
   * Writes the sums of taps with two weights each: half of {@link #SUMS} vectors for each weight.
   */
  void sumTaps(Terms<A> taps, A in, int inAt, int pitch, A sums, int at, int otherAt);

  /** A kernel for any ratio, in which each lane is one output and each input goes to all lanes. */
  Kernel<A> tiledFir(PhaseTable table);
}
