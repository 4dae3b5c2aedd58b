package io.primerate.internal.engine.kernel.fft;

import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Unrolling;

/**
 * The loops of a {@link RowTransform}. A complex row is named by the index of its real part, and
 * {@code index ^ 1} is then its imaginary one. Naming a row by the other part exchanges the two,
 * which turns a product into one with the conjugate.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface FftLoops<A> {
  /** The loops that need no JVM flag. */
  @SuppressWarnings("unchecked") // the precision decides A
  static <A> FftLoops<A> plain(Precision<A> precision) {
    return (FftLoops<A>)
        (precision.bytes() == Float.BYTES ? new FloatFftLoops() : new DoubleFftLoops());
  }

  /** Lays out so many rows of at least this length, as these loops need them. */
  default void layOut(FftRows<A> rows, int count, int length) {
    rows.layApart(count, length);
  }

  /** A table whose rows repeat after a period, in the form in which these loops read it. */
  default A[] arrange(A[] table, int period) {
    return table;
  }

  /** Turns two real rows into their sum and their difference. */
  void splitInTwo(FftRows<A> rows, int a, int b, int length);

  /**
   * Multiplies rows b, c and d by the first three powers of a node's root, and turns the four rows
   * into their Fourier transform, with its frequencies in the order 0, 2, 1, 3.
   *
   * @param roots for each node, the cosine and the sine of each of those powers
   * @return nothing of meaning, for the sake of {@link Unrolling}
   */
  int splitInFour(FftRows<A> rows, int a, int b, int c, int d, A roots, int node, int length);

  /**
   * Multiplies so many rows of a signal by those of an {@linkplain #arrange arranged} table. It may
   * write the products over the signal.
   *
   * @param period a power of two, after which the table's values repeat
   */
  void multiply(FftRows<A> rows, int from, A[] table, int to, int rowCount, int period, int length);

  /** Writes each lane of a signal, with so many rows and columns, transposed into another. */
  void transpose(FftRows<A> rows, int from, int to, int rowCount, int columns, int lanes);
}
