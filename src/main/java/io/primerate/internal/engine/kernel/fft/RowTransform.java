package io.primerate.internal.engine.kernel.fft;

import io.primerate.internal.engine.kernel.Alignment;
import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.Precision;

/**
 * An FFT whose butterflies join whole rows, so that its loops run in vectors. The samples fill a
 * signal row by row. A first pass transforms down the columns. Each value is then turned by its
 * <i>twist</i>, the signal is transposed, and a second pass does the rest.
 *
 * <p>A pass is a tree. It sees its rows as a polynomial, and each <i>node</i> splits a remainder
 * modulo {@code z^2n - w^2} into those modulo {@code z^n - w} and {@code z^n + w}, where w is the
 * node's root. That leaves the spectrum in bit-reversed order, which a filter does not mind.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class RowTransform<A> implements Alignment.Probe<FftRows<A>> {
  static final int REHEARSED_LOOPS = 4;

  /** The fewest rows and columns that can be transposed. */
  private static final int TILE = 8;

  /** The rows of a signal in time. A spectrum has as many columns. */
  final int rowCount;

  /** The columns of one lane of a signal in time. A spectrum has as many rows. */
  final int columns;

  private final int lanes;
  private final int line;
  private final FftLoops<A> loops;

  /** For each node, the cosine, the sine and the negated sine of its root's angle. */
  private final A roots;

  private final A[] twists;

  /** A transform of a power of two, at least 64, of points in each lane. */
  RowTransform(int points, int lanes, Precision<A> precision, FftLoops<A> loops) {
    rowCount = 1 << (Integer.numberOfTrailingZeros(points) / 2);
    columns = points / rowCount;
    this.lanes = lanes;
    line = precision.line();
    this.loops = loops;
    double[] nodes = new double[3 * columns / 2];
    for (int node = 0; node < columns / 2; node++) {
      boolean odd = node % 2 == 1;
      nodes[3 * node] = odd ? nodes[3 * node - 1] : StrictMath.cos(angle(2 * node));
      nodes[3 * node + 1] = odd ? nodes[3 * node - 3] : StrictMath.sin(angle(2 * node));
      nodes[3 * node + 2] = -nodes[3 * node + 1];
    }
    roots = precision.of(nodes);
    double[][] turns = new double[2 * rowCount][columns];
    for (int row = 0; row < rowCount; row++) {
      for (int column = 0; column < columns; column++) {
        turns[2 * row][column] = StrictMath.cos(angle(row) * column / columns);
        turns[2 * row + 1][column] = StrictMath.sin(angle(row) * column / columns);
      }
    }
    twists = inEachLane(turns, columns, precision);
  }

  /** The angle of the frequency that a pass leaves in a row. */
  private static double angle(int row) {
    return 2 * Math.PI * (Integer.reverse(row) >>> 1) / 0x1p31;
  }

  /** Rows that repeat the start of the given ones in each lane. */
  A[] inEachLane(double[][] values, int width, Precision<A> precision) {
    A[] rows = precision.alignedRows(values.length, lanes * width);
    for (int row = 0; row < rows.length; row++) {
      precision.narrow(values[row], rows[row], width);
      for (int lane = 1; lane < lanes; lane++) {
        precision.copy(rows[row], 0, rows[row], lane * width, width);
      }
    }
    return rows;
  }

  /** Lays out the rows of one signal and two spectra. */
  FftRows<A> layOut(FftRows<A> rows) {
    loops.layOut(rows, 2 * rowCount + 4 * columns, lanes * columns);
    return rows;
  }

  /** Turns a signal into a spectrum, and spoils the signal. Each is named by its first row. */
  void forward(FftRows<A> rows, int signal, int spectrum) {
    pass(rows, signal, rowCount, lanes * columns, false);
    twist(rows, signal);
    loops.transpose(rows, signal, spectrum, rowCount, columns, lanes);
    pass(rows, spectrum, columns, lanes * rowCount, false);
  }

  /** The reverse of {@link #forward}, times the number of points. */
  void inverse(FftRows<A> rows, int spectrum, int signal) {
    pass(rows, spectrum + 1, columns, lanes * rowCount, true);
    loops.transpose(rows, spectrum, signal, columns, rowCount, lanes);
    twist(rows, signal + 1);
    pass(rows, signal + 1, rowCount, lanes * columns, true);
  }

  /** Multiplies a spectrum by another, whose rows are a table of their own. */
  void multiply(FftRows<A> rows, int spectrum, A[] factors, int product) {
    for (int row = 0; row < 2 * columns; row += 2) {
      loops.multiply(rows, spectrum + row, factors, row, product + row, lanes * rowCount);
    }
  }

  /** Adds a second spectrum to the first, and spoils the second. */
  void add(FftRows<A> rows, int spectrum, int other) {
    for (int row = 0; row < 2 * columns; row += 2) {
      // The root of the first node is 1.
      loops.butterfly(rows, spectrum + row, other + row, roots, 0, lanes * rowCount);
    }
  }

  /**
   * Calls the vector loops. They get two cache lines, since C2 compiles them poorly if it has only
   * ever seen one round.
   */
  void rehearse(FftRows<A> rows, int rounds) {
    int length = rounds * Math.min(columns, 2 * line);
    loops.twoLevels(rows, 0, 2, 4, 6, roots, 0, length);
    loops.butterfly(rows, 8, 10, roots, 0, length);
    loops.multiply(rows, 12, twists, 0, 14, length);
    loops.transpose(rows, 2 * TILE, 4 * TILE, TILE, TILE, rounds);
  }

  @Override
  public void probe(FftRows<A> rows, int lineStart) {
    rows.moveTo(lineStart);
    loops.twoLevels(rows, 0, 2, 4, 6, roots, 0, Alignment.PROBED_LINES * line);
  }

  private void twist(FftRows<A> rows, int signal) {
    // The first row's twist is 1.
    for (int row = 2; row < 2 * rowCount; row += 2) {
      loops.multiply(rows, signal + row, twists, row, signal + row, lanes * columns);
    }
  }

  /**
   * Transforms down the columns. The inverse is the same pass with the real and imaginary parts
   * exchanged, and with the rows taken in bit-reversed order.
   */
  private void pass(FftRows<A> rows, int first, int count, int length, boolean reversed) {
    int shift = reversed ? Integer.numberOfLeadingZeros(count - 1) : 0;
    int size = count;
    if (Integer.numberOfTrailingZeros(count) % 2 == 1) {
      size /= 2;
      for (int k = 0; k < size; k++) {
        loops.butterfly(rows, row(first, k, shift), row(first, k + size, shift), roots, 0, length);
      }
    }
    for (; size > 1; size /= 4) {
      int quarter = size / 4;
      for (int node = 0; node * size < count; node++) {
        for (int k = node * size; k < node * size + quarter; k++) {
          int a = row(first, k, shift);
          int b = row(first, k + quarter, shift);
          int c = row(first, k + 2 * quarter, shift);
          int d = row(first, k + 3 * quarter, shift);
          loops.twoLevels(rows, a, b, c, d, roots, node, length);
        }
      }
    }
  }

  /** The index of a pass's row k. Unless {@code shift} is 0, the bits of k are reversed. */
  private static int row(int first, int k, int shift) {
    return first + 2 * (shift == 0 ? k : Integer.reverse(k) >>> shift);
  }
}
