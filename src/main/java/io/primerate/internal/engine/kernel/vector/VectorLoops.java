package io.primerate.internal.engine.kernel.vector;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;

/**
 * The vector loops for one precision. The row loops keep ten sums in registers, which hides the
 * latency of a multiply-add, and in floats is exactly the 160 frames of a usual packet. An {@code
 * at} of -1 makes them return at once.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
interface VectorLoops<A> {
  /** The vectors of sums that a row loop keeps. */
  int SUMS = 10;

  /**
   * Terms laid out for a loop: the row and the column of each, and its weights. C2 only makes a
   * tight loop if both arrays share one index.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Terms<A>(int[] places, A weights) {
    /** The room for a term in both arrays. */
    static final int SIZE = 3;
  }

  /** The samples in a vector. */
  int lanes();

  /** Writes the sums of some groups, for one vector from each of {@link #SUMS} cache lines. */
  void sumGroups(Terms<A> groups, A in, int inAt, int pitch, A sums, int at);

  /**
   * Writes the sums of taps with two weights each: half of {@link #SUMS} vectors for each weight.
   */
  void sumTaps(Terms<A> taps, A in, int inAt, int pitch, A sums, int at, int otherAt);

  /**
   * Writes the sums of taps with three weights each: three vectors for each weight, from {@code at}
   * on in its row.
   */
  void sumTriples(Terms<A> taps, A in, int inAt, int pitch, A sums, int[] rows, int at);

  /** A kernel for any ratio, in which each lane is one output and each input goes to all lanes. */
  FilterKernel<A> tiledFir(BranchTable table);
}
