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
 * modulo {@code z^4n - w^4} into four: those modulo {@code z^n - w}, {@code z^n + w}, {@code z^n -
 * iw} and {@code z^n + iw}, where w is the node's root. If the rows are no power of four, they are
 * first split in two. That leaves the spectrum in bit-reversed order, which a filter does not mind.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class RowTransform<A> implements Alignment.Probe<FftRows<A>> {
  static final int REHEARSED_LOOPS = 4;

  /** The first row of the signal in time. The two spectra follow it. */
  private static final int SIGNAL = 0;

  /** The fewest rows and columns that can be transposed. */
  private static final int TILE = 8;

  /** The rows of a signal in time. A spectrum has as many columns. */
  final int rowCount;

  /** The columns of one lane of a signal in time. A spectrum has as many rows. */
  final int columns;

  private final int lanes;
  private final int line;
  private final FftLoops<A> loops;

  /** For each node, the cosine and the sine of the first three powers of its root. */
  private final A roots;

  private final A[] twists;

  /** A transform of a power of two, at least 64, of points in each lane. */
  RowTransform(int points, int lanes, Precision<A> precision) {
    rowCount = 1 << (Integer.numberOfTrailingZeros(points) / 2);
    columns = points / rowCount;
    this.lanes = lanes;
    line = precision.line();
    loops = FftLoops.plain(precision);
    double[] nodes = new double[6 * columns / 4];
    for (int node = 0, at = 0; at < nodes.length; node++) {
      for (int power = 1; power <= 3; power++, at += 2) {
        nodes[at] = StrictMath.cos(power * angle(4 * node));
        nodes[at + 1] = StrictMath.sin(power * angle(4 * node));
      }
    }
    roots = precision.of(nodes);
    double[][] turns = new double[2 * rowCount][columns];
    for (int row = 0; row < rowCount; row++) {
      for (int column = 0; column < columns; column++) {
        turns[2 * row][column] = StrictMath.cos(angle(row) * column / columns);
        turns[2 * row + 1][column] = StrictMath.sin(angle(row) * column / columns);
      }
    }
    twists = table(turns, columns, precision);
  }

  /** A plain transform on other loops. */
  RowTransform(RowTransform<A> original, FftLoops<A> loops) {
    rowCount = original.rowCount;
    columns = original.columns;
    lanes = original.lanes;
    line = original.line;
    roots = original.roots;
    twists = loops.arrange(original.twists, columns);
    this.loops = loops;
  }

  /** The angle of the frequency that a pass leaves in a row. */
  private static double angle(int row) {
    return 2 * Math.PI * (Integer.reverse(row) >>> 1) / 0x1p31;
  }

  /** The starts of some rows, repeated for each lane, as a table to multiply by. */
  A[] table(double[][] values, int width, Precision<A> precision) {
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
    loops.layOut(rows, spectrum(2), lanes * columns);
    return rows;
  }

  /** The row at which a spectrum starts, and by which it is named. They count from 0. */
  int spectrum(int number) {
    return 2 * rowCount + 2 * columns * number;
  }

  /** Turns the signal, which starts at row 0, into a spectrum, and spoils the signal. */
  void forward(FftRows<A> rows, int spectrum) {
    pass(rows, SIGNAL, rowCount, lanes * columns, false);
    twist(rows, SIGNAL);
    loops.transpose(rows, SIGNAL, spectrum, rowCount, columns, lanes);
    pass(rows, spectrum, columns, lanes * rowCount, false);
  }

  /** The reverse of {@link #forward}, times the number of points. */
  void inverse(FftRows<A> rows, int spectrum) {
    pass(rows, spectrum + 1, columns, lanes * rowCount, true);
    loops.transpose(rows, spectrum, SIGNAL, columns, rowCount, lanes);
    twist(rows, SIGNAL + 1);
    pass(rows, SIGNAL + 1, rowCount, lanes * columns, true);
  }

  /** Multiplies a spectrum by another, which is a {@link #table}. */
  void multiply(FftRows<A> rows, int spectrum, A[] table, int product) {
    loops.multiply(rows, spectrum, table, product, columns, rowCount, lanes * rowCount);
  }

  /** Adds a second spectrum to the first, and spoils the second. */
  void add(FftRows<A> rows, int spectrum, int other) {
    for (int row = 0; row < 2 * columns; row++) {
      loops.splitInTwo(rows, spectrum + row, other + row, lanes * rowCount);
    }
  }

  /** Calls each loop on this length of a few rows, to get it compiled. The length may be 0. */
  void rehearse(FftRows<A> rows, int length) {
    loops.splitInFour(rows, 0, 2, 4, 6, roots, 0, length);
    loops.splitInTwo(rows, 8, 10, length);
    loops.multiply(rows, 12, twists, 14, 1, columns, length);
    loops.transpose(rows, 2 * TILE, 4 * TILE, TILE, TILE, Math.min(1, length));
  }

  /**
   * This loop spends most of its time on stores, which gain most from whole cache lines. It runs on
   * through several rows, to outweigh a call that is too rare to be compiled.
   */
  @Override
  public void probe(FftRows<A> rows, int lineStart) {
    rows.moveTo(lineStart);
    loops.splitInTwo(rows, 0, TILE, TILE * Alignment.PROBED_LINES * line);
  }

  private void twist(FftRows<A> rows, int signal) {
    loops.multiply(rows, signal, twists, signal, rowCount, columns, lanes * columns);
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
        int a = row(first, k, shift);
        int b = row(first, k + size, shift);
        loops.splitInTwo(rows, a, b, length);
        loops.splitInTwo(rows, a ^ 1, b ^ 1, length);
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
          loops.splitInFour(rows, a, b, c, d, roots, node, length);
        }
      }
    }
  }

  /** The index of a pass's row k. Unless {@code shift} is 0, the bits of k are reversed. */
  private static int row(int first, int k, int shift) {
    return first + 2 * (shift == 0 ? k : Integer.reverse(k) >>> shift);
  }
}
