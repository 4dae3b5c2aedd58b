package io.primerate.internal.engine.kernel.plain;

import static io.primerate.internal.engine.kernel.Fma.add;

import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.fft.FftLoops;
import java.util.Arrays;

/** The loops of an FFT without a JVM flag. The butterflies are too large for C2 to vectorise. */
final class PlainFftLoops implements FftLoops {
  @Override
  public void split(double[] re, double[] im, int at, int quarter, double[] roots, int root) {
    double r1 = roots[root];
    double i1 = roots[root + 1];
    double r2 = roots[root + 2];
    double i2 = roots[root + 3];
    double r3 = roots[root + 4];
    double i3 = roots[root + 5];
    for (int a = at; a < at + quarter; a++) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      double bRe = add(re[b] * r1, im[b], -i1);
      double bIm = add(im[b] * r1, re[b], i1);
      double cRe = add(re[c] * r2, im[c], -i2);
      double cIm = add(im[c] * r2, re[c], i2);
      double dRe = add(re[d] * r3, im[d], -i3);
      double dIm = add(im[d] * r3, re[d], i3);
      double aRe = re[a];
      double aIm = im[a];
      re[a] = (aRe + cRe) + (bRe + dRe);
      re[b] = (aRe + cRe) - (bRe + dRe);
      im[a] = (aIm + cIm) + (bIm + dIm);
      im[b] = (aIm + cIm) - (bIm + dIm);
      re[c] = (aRe - cRe) - (bIm - dIm);
      re[d] = (aRe - cRe) + (bIm - dIm);
      im[c] = (aIm - cIm) + (bRe - dRe);
      im[d] = (aIm - cIm) - (bRe - dRe);
    }
  }

  @Override
  public void merge(double[] re, double[] im, int at, int quarter, double[] roots, int root) {
    double r1 = roots[root];
    double i1 = roots[root + 1];
    double r2 = roots[root + 2];
    double i2 = roots[root + 3];
    double r3 = roots[root + 4];
    double i3 = roots[root + 5];
    for (int a = at; a < at + quarter; a++) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      double lowRe = re[a] + re[b];
      double lowIm = im[a] + im[b];
      double highRe = re[c] + re[d];
      double highIm = im[c] + im[d];
      double bRe = (re[a] - re[b]) + (im[c] - im[d]);
      double dRe = (re[a] - re[b]) - (im[c] - im[d]);
      double bIm = (im[a] - im[b]) - (re[c] - re[d]);
      double dIm = (im[a] - im[b]) + (re[c] - re[d]);
      re[a] = lowRe + highRe;
      im[a] = lowIm + highIm;
      re[b] = add(bRe * r1, bIm, i1);
      im[b] = add(bIm * r1, bRe, -i1);
      re[c] = add((lowRe - highRe) * r2, lowIm - highIm, i2);
      im[c] = add((lowIm - highIm) * r2, lowRe - highRe, -i2);
      re[d] = add(dRe * r3, dIm, i3);
      im[d] = add(dIm * r3, dRe, -i3);
    }
  }

  /**
   * Makes a row for each coefficient, with a column for each leaf, so that loops can run across
   * leaves.
   */
  @Override
  public double[][] arrange(double[][] factor, int leaf) {
    int leaves = factor[0].length / (2 * leaf);
    double[][] rows = Precision.DOUBLE.alignedRows(4 * leaf, leaves);
    for (int row = 0; row < rows.length; row++) {
      Precision.DOUBLE.copy(factor[row % 2], row / 2, 2 * leaf, rows[row], 0, 1, leaves);
    }
    return rows;
  }

  @Override
  public void multiply(
      double[][] signals,
      int base,
      int inputs,
      double[][][] factors,
      int length,
      int leaf,
      double[] roots,
      Scratch<double[]> scratch) {
    int leaves = length / leaf;
    int sums = 2 * leaf * inputs;
    double[][] rows = scratch.rows(sums + 2, leaves);
    for (int row = 0; row < sums; row += 2) {
      int input = row / (2 * leaf) * 2;
      int at = base + row / 2 % leaf;
      splitToRows(
          signals[input], signals[input + 1], at, leaf, roots, rows[row], rows[row + 1], leaves);
    }
    for (int output = 0; output < 3 - inputs; output++) {
      double[] re = signals[2 * (inputs + output)];
      double[] im = signals[2 * (inputs + output) + 1];
      for (int power = 0; power < leaf; power++) {
        Arrays.fill(rows[sums], 0, leaves, 0);
        Arrays.fill(rows[sums + 1], 0, leaves, 0);
        for (int k = 0; k < inputs * leaf; k++) {
          int diagonal = leaf + power - k % leaf;
          addProduct(rows, sums, 2 * k, factors[output + k / leaf], 2 * diagonal, leaves);
        }
        mergeFromRows(re, im, base + power, leaf, roots, rows[sums], rows[sums + 1], leaves);
      }
    }
  }

  /**
   * Returns the size of a leaf, which is 8 or 16. Written like this, it is a constant to C2 in a
   * program that uses only one of the two, and C2 then takes the index checks out of the loop.
   */
  private static int known(int leaf) {
    return leaf == 8 ? 8 : 16;
  }

  /**
   * Does the last {@link #split} for one coefficient of all leaves, and writes that coefficient's
   * real and imaginary rows.
   */
  private static void splitToRows(
      double[] re,
      double[] im,
      int at,
      int leaf,
      double[] roots,
      double[] rowRe,
      double[] rowIm,
      int leaves) {
    int step = known(leaf);
    for (int i = 0, root = 0; i < leaves; i += 4, root += 6) {
      double r1 = roots[root];
      double i1 = roots[root + 1];
      double r2 = roots[root + 2];
      double i2 = roots[root + 3];
      double r3 = roots[root + 4];
      double i3 = roots[root + 5];
      int a = at + i * step;
      int b = a + step;
      int c = b + step;
      int d = c + step;
      double bRe = add(re[b] * r1, im[b], -i1);
      double bIm = add(im[b] * r1, re[b], i1);
      double cRe = add(re[c] * r2, im[c], -i2);
      double cIm = add(im[c] * r2, re[c], i2);
      double dRe = add(re[d] * r3, im[d], -i3);
      double dIm = add(im[d] * r3, re[d], i3);
      double aRe = re[a];
      double aIm = im[a];
      rowRe[i] = (aRe + cRe) + (bRe + dRe);
      rowRe[i + 1] = (aRe + cRe) - (bRe + dRe);
      rowIm[i] = (aIm + cIm) + (bIm + dIm);
      rowIm[i + 1] = (aIm + cIm) - (bIm + dIm);
      rowRe[i + 2] = (aRe - cRe) - (bIm - dIm);
      rowRe[i + 3] = (aRe - cRe) + (bIm - dIm);
      rowIm[i + 2] = (aIm - cIm) + (bRe - dRe);
      rowIm[i + 3] = (aIm - cIm) - (bRe - dRe);
    }
  }

  /** The reverse of {@link #splitToRows}. */
  private static void mergeFromRows(
      double[] re,
      double[] im,
      int at,
      int leaf,
      double[] roots,
      double[] rowRe,
      double[] rowIm,
      int leaves) {
    int step = known(leaf);
    for (int i = 0, root = 0; i < leaves; i += 4, root += 6) {
      double r1 = roots[root];
      double i1 = roots[root + 1];
      double r2 = roots[root + 2];
      double i2 = roots[root + 3];
      double r3 = roots[root + 4];
      double i3 = roots[root + 5];
      int a = at + i * step;
      int b = a + step;
      int c = b + step;
      int d = c + step;
      double lowRe = rowRe[i] + rowRe[i + 1];
      double lowIm = rowIm[i] + rowIm[i + 1];
      double highRe = rowRe[i + 2] + rowRe[i + 3];
      double highIm = rowIm[i + 2] + rowIm[i + 3];
      double bRe = (rowRe[i] - rowRe[i + 1]) + (rowIm[i + 2] - rowIm[i + 3]);
      double dRe = (rowRe[i] - rowRe[i + 1]) - (rowIm[i + 2] - rowIm[i + 3]);
      double bIm = (rowIm[i] - rowIm[i + 1]) - (rowRe[i + 2] - rowRe[i + 3]);
      double dIm = (rowIm[i] - rowIm[i + 1]) + (rowRe[i + 2] - rowRe[i + 3]);
      re[a] = lowRe + highRe;
      im[a] = lowIm + highIm;
      re[b] = add(bRe * r1, bIm, i1);
      im[b] = add(bIm * r1, bRe, -i1);
      re[c] = add((lowRe - highRe) * r2, lowIm - highIm, i2);
      im[c] = add((lowIm - highIm) * r2, lowRe - highRe, -i2);
      re[d] = add(dRe * r3, dIm, i3);
      im[d] = add(dIm * r3, dRe, -i3);
    }
  }

  private static void addProduct(
      double[][] rows, int sums, int x, double[][] factor, int by, int count) {
    double[] sumRe = rows[sums];
    double[] sumIm = rows[sums + 1];
    double[] xRe = rows[x];
    double[] xIm = rows[x + 1];
    double[] byRe = factor[by];
    double[] byIm = factor[by + 1];
    for (int i = 0; i < count; i++) {
      double re = add(add(sumRe[i], byRe[i], xRe[i]), byIm[i], -xIm[i]);
      double im = add(add(sumIm[i], byRe[i], xIm[i]), byIm[i], xRe[i]);
      sumRe[i] = re;
      sumIm[i] = im;
    }
  }
}
