package io.primerate.internal.engine.kernel.fft;

import io.primerate.internal.engine.kernel.Alignment;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * A long filter of ratio 2/1 or 1/2 by overlap-save, with both polyphase branches at the lower
 * rate. Two neighbouring segments ride as the real and the imaginary part of one transform.
 *
 * <p>The transform stops a few levels early. A signal is a polynomial modulo {@code z^n - 1}. Each
 * pass takes its remainders modulo the four factors of {@code z^m - w}, until a leaf of 8 or 16
 * coefficients is left, and leaves are multiplied directly. Every loop so runs over whole vectors,
 * and nothing is ever shuffled or reordered.
 */
public final class FftFir implements FilterKernel<double[]>, Alignment.Probe {
  private static final int LINE = Precision.DOUBLE.line();

  private final FftLoops loops;
  private final int up;
  private final int down;
  private final int length;
  private final int leaf;

  /** The first column of a block's input, and the columns of a segment that are only history. */
  private final int firstColumn;

  private final int overlap;

  /** For each node of a pass, the first three powers of the fourth root of its w. */
  private final double[] roots;

  /** For each input row and output row, in that order, the spectrum of a branch. */
  private final double[][][] factors = new double[2][][];

  /** A kernel for the whole blocks of {@link #hop}. */
  public FftFir(BranchTable table, FftLoops loops, FftLoops forSpectrum) {
    this.loops = loops;
    up = table.up();
    down = table.down();
    firstColumn = firstColumn(table);
    overlap = overlap(table);
    length = overlap + hop(table);
    leaf = Integer.numberOfTrailingZeros(length) % 2 == 0 ? 16 : 8;
    roots = new double[6 * length / leaf / 4];
    for (int i = 0; i < roots.length; i += 2) {
      double angle = angle(i / 6) / 4 * (i % 6 / 2 + 1);
      roots[i] = StrictMath.cos(angle);
      roots[i + 1] = StrictMath.sin(angle);
    }
    for (int branch = 0; branch < 2; branch++) {
      factors[branch] = factor(table, branch % up, branch % down, forSpectrum);
    }
  }

  private static int firstColumn(BranchTable table) {
    return Math.floorDiv(table.branch(0).first(), table.down());
  }

  /** The last column that the first period reads. */
  public static int lastColumn(BranchTable table) {
    return Math.floorDiv(table.branch(table.up() - 1).last(), table.down());
  }

  /** The columns of a segment that only serve as history. */
  public static int overlap(BranchTable table) {
    return lastColumn(table) - firstColumn(table);
  }

  /** The periods that one segment gives. A block is two segments. */
  public static int hop(BranchTable table) {
    return 2 * Integer.highestOneBit(3 * overlap(table)) - overlap(table);
  }

  /**
   * The angle of w, the root of unity in a node's modulus. If r is the fourth root of a node's w,
   * its four children have r, -r, ir and -ir.
   */
  private static double angle(int node) {
    int quarterTurns = node % 2 * 2 + node / 2 % 2;
    return node == 0 ? 0 : angle(node / 4) / 4 + Math.PI / 2 * quarterTurns;
  }

  /**
   * A branch's spectrum. Each leaf's coefficients follow a copy of themselves times w, which is
   * what wraps round in a product modulo {@code z^leaf - w}.
   */
  private double[][] factor(BranchTable table, int output, int row, FftLoops transform) {
    double[] re = new double[length];
    double[] im = new double[length];
    for (int k = 0; k <= overlap; k++) {
      re[k] = table.branch(output).weight((firstColumn + overlap - k) * down + row) * leaf / length;
    }
    forward(transform, re, im, 0, leaf);
    double[][] factor = new double[2][2 * length];
    for (int node = 0; node < length / leaf; node++) {
      double wRe = StrictMath.cos(angle(node));
      double wIm = StrictMath.sin(angle(node));
      for (int i = node * leaf, at = 2 * i; i < (node + 1) * leaf; i++, at++) {
        factor[0][at] = re[i] * wRe - im[i] * wIm;
        factor[1][at] = re[i] * wIm + im[i] * wRe;
        factor[0][at + leaf] = re[i];
        factor[1][at + leaf] = im[i];
      }
    }
    return loops.arrange(factor, leaf);
  }

  @Override
  public void run(
      Frames<double[]> in, Frames<double[]> out, int from, int to, Scratch<double[]> scratch) {
    double[][] signals = scratch.signals(6, LINE + length);
    // A vector that straddles two cache lines takes several times as long to store.
    int base = scratch.signalAlignment.lineStart(signals, this);
    int hop = length - overlap;
    for (int part = 0; part < 2 * down; part++) {
      int at = in.index(firstColumn * down + part / 2) + part % 2 * hop;
      System.arraycopy(in.array(), at, signals[part], base, length);
    }
    for (int row = 0; row < down; row++) {
      forward(loops, signals[2 * row], signals[2 * row + 1], base, 4 * leaf);
    }
    loops.multiply(signals, base, down, factors, length, leaf, roots, scratch);
    for (int row = 0; row < up; row++) {
      double[] re = signals[2 * (down + row)];
      double[] im = signals[2 * (down + row) + 1];
      inverse(re, im, base);
      out.put(re, base + overlap, row, up, hop);
      out.put(im, base + overlap, hop * up + row, up, hop);
    }
  }

  @Override
  public void rehearse(int rounds, Scratch<double[]> scratch) {
    loops.rehearse(rounds, scratch.signals(6, LINE + length), factors[0], roots);
  }

  @Override
  public void probe(Object[] signals, int start) {
    loops.split((double[]) signals[0], (double[]) signals[1], start, 2 * LINE, roots, 0);
  }

  private void forward(FftLoops transform, double[] re, double[] im, int base, int smallest) {
    for (int quarter = length / 4; quarter >= smallest; quarter /= 4) {
      for (int node = 0; 4 * quarter * node < length; node++) {
        transform.split(re, im, base + 4 * quarter * node, quarter, roots, 6 * node);
      }
    }
  }

  /**
   * The inverse transform, from nodes of four leaves up. The factors make up for its missing scale.
   */
  private void inverse(double[] re, double[] im, int base) {
    for (int quarter = 4 * leaf; quarter < length; quarter *= 4) {
      for (int node = 0; 4 * quarter * node < length; node++) {
        loops.merge(re, im, base + 4 * quarter * node, quarter, roots, 6 * node);
      }
    }
  }
}
