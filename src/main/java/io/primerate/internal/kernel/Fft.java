package io.primerate.internal.kernel;

/**
 * A complex FFT of {@code side * side} points, held as a square of rows: transform down the
 * columns, twist, transpose, and transform down the columns again. Every butterfly so works on two
 * whole rows, which any compiler vectorises. Input and output are in natural order.
 */
public final class Fft {
  /** Point {@code row * side + column} of a complex signal or spectrum. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Square(double[][] re, double[][] im) {
    /** Zeros. */
    public Square(int side) {
      this(new double[side][side], new double[side][side]);
    }
  }

  private final int side;
  private final int[] reversed;
  private final double[] turnRe;
  private final double[] turnIm;
  private final Square twist;

  /** The side is a power of two, at least 16. */
  public Fft(int side) {
    this.side = side;
    reversed = new int[side];
    turnRe = new double[side / 2];
    turnIm = new double[side / 2];
    twist = new Square(side);
    for (int row = 0; row < side; row++) {
      reversed[row] = Integer.reverse(row) >>> Integer.numberOfLeadingZeros(side - 1);
      if (row % 2 == 0) {
        turnRe[row / 2] = StrictMath.cos(2 * Math.PI * reversed[row] / side);
        turnIm[row / 2] = -StrictMath.sin(2 * Math.PI * reversed[row] / side);
      }
      for (int column = 0; column < side; column++) {
        double angle = 2 * Math.PI * row * column / (side * side);
        twist.re[row][column] = StrictMath.cos(angle);
        twist.im[row][column] = -StrictMath.sin(angle);
      }
    }
  }

  /** The spectrum of a signal, in place. */
  public void forward(Square square) {
    transform(square.re, square.im, KernelChoice.current().fft());
  }

  /** The signal of a spectrum, in place, times the number of points. */
  public void inverse(Square square) {
    // Exchanging the parts conjugates, and the inverse is the conjugate transform.
    transform(square.im, square.re, KernelChoice.current().fft());
  }

  /** Multiplies a square by another, point by point. */
  public void multiply(Square square, Square by) {
    multiply(square.re, square.im, by, KernelChoice.current().fft());
  }

  /** Adds another square to a square. */
  public void add(Square square, Square other) {
    for (int row = 0; row < side; row++) {
      add(square.re[row], other.re[row]);
      add(square.im[row], other.im[row]);
    }
  }

  private static void add(double[] sums, double[] row) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += row[i];
    }
  }

  private void multiply(double[][] re, double[][] im, Square by, FftKernel kernel) {
    for (int row = 0; row < side; row++) {
      kernel.multiply(re[row], im[row], by.re[row], by.im[row]);
    }
  }

  private void transform(double[][] re, double[][] im, FftKernel kernel) {
    transformColumns(re, im, kernel);
    multiply(re, im, twist, kernel);
    kernel.transpose(re);
    kernel.transpose(im);
    transformColumns(re, im, kernel);
  }

  private void transformColumns(double[][] re, double[][] im, FftKernel kernel) {
    split(re, im, 0, side, 0, kernel);
    for (int row = 0; row < side; row++) {
      if (row < reversed[row]) {
        swap(re, row, reversed[row]);
        swap(im, row, reversed[row]);
      }
    }
  }

  /** Depth first, so that the rows of the small transforms stay in the cache. */
  private void split(double[][] re, double[][] im, int from, int rows, int node, FftKernel kernel) {
    int half = rows / 2;
    for (int a = from; a < from + half; a++) {
      kernel.split(re[a], im[a], re[a + half], im[a + half], turnRe[node], turnIm[node]);
    }
    if (half > 1) {
      split(re, im, from, half, 2 * node, kernel);
      split(re, im, from + half, half, 2 * node + 1, kernel);
    }
  }

  private static void swap(double[][] rows, int a, int b) {
    double[] row = rows[a];
    rows[a] = rows[b];
    rows[b] = row;
  }
}
