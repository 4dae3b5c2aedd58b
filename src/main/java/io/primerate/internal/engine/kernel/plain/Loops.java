package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Fma;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.PhaseTable;
import io.primerate.internal.engine.kernel.Precision;

/**
 * The plain loops for one precision. C2 vectorises a loop only if its body is small, and if it
 * reads every array at the index that it writes, or a constant number of cache lines from there.
 * Each loop here is as large as it can be, since each also pays for about 16 scalar rounds.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
interface Loops<A> {
  /** The rows that {@link #addTaps} takes. Separate multiplications make the body larger. */
  int TAPS = Fma.AVAILABLE ? 6 : 5;

  /** The rows that {@link #start} takes. */
  int FIRST_TAPS = 2;

  /** The rows that {@link #addCombs} takes. */
  int COMBS = 2;

  /** The rows that {@link #addProducts} takes. */
  int PRODUCTS = 3;

  /** Only one of the two is made, since loading the other would cost a cold start 2 ms. */
  @SuppressWarnings("unchecked") // the precision decides A
  static <A> Loops<A> of(Precision<A> precision) {
    return (Loops<A>) (precision.bytes() == Float.BYTES ? new FloatLoops() : new DoubleLoops());
  }

  /** Starts the sums. */
  Step clear(int shift);

  /** Starts the sums with a few rows, which spares a loop where those are all that is left over. */
  Step start(int shift, int[] chosen, A weights);

  /** Moves the sums to the other row, and shifts them. */
  Step move(Step after, int shift);

  /** Adds some rows to the sums, each with its weight. */
  Step addTaps(Step after, int[] chosen, A weights);

  /** Adds one comb of each of some rows to the sums. */
  Step addCombs(Step after, int[] chosen, A weights);

  /** Adds neighbouring rows to the sums, with a weight for each index of each. */
  Step addProducts(Step after, int input, A[] weights, int tap);

  /** In scalar code, adds six input rows to sum {@code at + k}, at {@code indexes[k] + shift}. */
  void addScattered(
      A sums, int at, A[] rows, int[] indexes, int shift, A weights, int from, int to);

  /** {@code to[toAt + i] = from[places[first + i * step]]}. */
  void gather(A from, int[] places, int first, int step, A to, int toAt, int count);

  /** A kernel for any ratio whose input has one row. */
  Kernel<A> scalarFir(PhaseTable table);
}
