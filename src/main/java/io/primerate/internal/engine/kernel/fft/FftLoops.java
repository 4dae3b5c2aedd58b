package io.primerate.internal.engine.kernel.fft;

import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.Precision;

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

  /**
   * Turns rows a and b into {@code a + w b} and {@code a - w b}, where w is a node's root. The root
   * of an odd node is exactly i times that of the node before it.
   */
  void butterfly(FftRows<A> rows, int a, int b, A roots, int node, int length);

  /** Does the butterflies of a node and of its two children on the node's four quarters. */
  default void twoLevels(
      FftRows<A> rows, int a, int b, int c, int d, A roots, int node, int length) {
    butterfly(rows, a, c, roots, node, length);
    butterfly(rows, b, d, roots, node, length);
    butterfly(rows, a, b, roots, 2 * node, length);
    butterfly(rows, c, d, roots, 2 * node + 1, length);
  }

  /** Writes the products of two complex rows, which it may do over the first of them. */
  void multiply(FftRows<A> rows, int from, A[] factors, int factor, int to, int length);

  /** Writes each lane of a signal, with so many rows and columns, transposed into another. */
  void transpose(FftRows<A> rows, int from, int to, int rowCount, int columns, int lanes);
}
