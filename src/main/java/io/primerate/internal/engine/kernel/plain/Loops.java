package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Fma;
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

  /** The rows that {@link #addGroups} takes. */
  int GROUPS = 2;

  /** The rows that {@link #addProducts} takes. */
  int PRODUCTS = 3;

  /**
   * The loops for a precision. Only those are made, since loading the others would cost a cold
   * start 2 ms.
   */
  @SuppressWarnings("unchecked") // the precision decides A
  static <A> Loops<A> of(Precision<A> precision) {
    return (Loops<A>) (precision.bytes() == Float.BYTES ? new FloatLoops() : new DoubleLoops());
  }

  /** Whether {@link #start} saves a loop of {@link #addTaps} for so many taps. */
  static boolean startsWithFew(int taps) {
    return taps % TAPS > 0 && taps % TAPS <= FIRST_TAPS;
  }

  /** A loop that sets the sums to zero, at an offset of {@code shift} in their row. */
  RowLoop clear(int shift);

  /**
   * A loop that starts the sums with a few rows in place of zero. That spares a short branch the
   * whole loop of {@link #addTaps} for its last taps.
   */
  RowLoop start(int shift, int[] chosen, A weights);

  /**
   * A loop that moves the sums from where {@code after} left them to the other row of sums, at an
   * offset of {@code shift}.
   */
  RowLoop move(RowLoop after, int shift);

  /** A loop that adds the chosen rows to the sums, each with its weight. */
  RowLoop addTaps(RowLoop after, int[] chosen, A weights);

  /**
   * A loop that adds a {@linkplain io.primerate.internal.engine.kernel.TapOrder group of taps} from
   * each of some rows to the sums.
   */
  RowLoop addGroups(RowLoop after, int[] chosen, A weights);

  /** A loop that adds neighbouring rows to the sums, with a weight for each index of each. */
  RowLoop addProducts(RowLoop after, int input, A[] weights, int tap);

  /** A scalar loop that adds six input rows to sum {@code k}, at {@code indexes[k] + shift}. */
  RowLoop addScattered(int[] indexes, int shift, A weights);

  /** {@code to[toAt + i] = from[places[first + i * step]]}. */
  void gather(A from, int[] places, int first, int step, A to, int toAt, int count);

  /**
   * Takes Horner's rule through {@link Polynomials#TERMS} powers, from a row of the table on. With
   * {@code resumes}, it goes on from the higher powers, whose result is in the output.
   *
   * @param oddRows how far the rows of the odd inputs lie after those of the even ones
   */
  void horner(
      A table,
      int row,
      int oddRows,
      int input,
      long position,
      long step,
      long growth,
      A to,
      int at,
      int count,
      boolean resumes);

  /** A kernel for any ratio whose input has one row. */
  FilterKernel<A> scalarFir(BranchTable table);
}
