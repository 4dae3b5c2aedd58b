package io.primerate.internal.kernel.vector;

import io.primerate.internal.kernel.Scratch;
import io.primerate.internal.kernel.fft.FftLoops;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of an FFT in vectors. A leaf is a whole number of them. */
final class VectorFftLoops implements FftLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** A factor's numbers for the longest leaf. At a constant distance, they share an index check. */
  private static final int RUN = 32;

  private static final double[] ZEROS = new double[RUN];

  @Override
  public void split(double[] re, double[] im, int at, int quarter, double[] roots, int root) {
    for (int a = at; a < at + quarter; a += LANES) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      DoubleVector x = DoubleVector.fromArray(SPECIES, re, b);
      DoubleVector y = DoubleVector.fromArray(SPECIES, im, b);
      DoubleVector bRe =
          y.fma(DoubleVector.broadcast(SPECIES, -roots[root + 1]), x.mul(roots[root]));
      DoubleVector bIm =
          x.fma(DoubleVector.broadcast(SPECIES, roots[root + 1]), y.mul(roots[root]));
      x = DoubleVector.fromArray(SPECIES, re, c);
      y = DoubleVector.fromArray(SPECIES, im, c);
      DoubleVector cRe =
          y.fma(DoubleVector.broadcast(SPECIES, -roots[root + 3]), x.mul(roots[root + 2]));
      DoubleVector cIm =
          x.fma(DoubleVector.broadcast(SPECIES, roots[root + 3]), y.mul(roots[root + 2]));
      x = DoubleVector.fromArray(SPECIES, re, d);
      y = DoubleVector.fromArray(SPECIES, im, d);
      DoubleVector dRe =
          y.fma(DoubleVector.broadcast(SPECIES, -roots[root + 5]), x.mul(roots[root + 4]));
      DoubleVector dIm =
          x.fma(DoubleVector.broadcast(SPECIES, roots[root + 5]), y.mul(roots[root + 4]));
      DoubleVector aRe = DoubleVector.fromArray(SPECIES, re, a);
      DoubleVector aIm = DoubleVector.fromArray(SPECIES, im, a);
      x = aRe.add(cRe);
      y = bRe.add(dRe);
      x.add(y).intoArray(re, a);
      x.sub(y).intoArray(re, b);
      x = aIm.add(cIm);
      y = bIm.add(dIm);
      x.add(y).intoArray(im, a);
      x.sub(y).intoArray(im, b);
      x = aRe.sub(cRe);
      y = bIm.sub(dIm);
      x.sub(y).intoArray(re, c);
      x.add(y).intoArray(re, d);
      x = aIm.sub(cIm);
      y = bRe.sub(dRe);
      x.add(y).intoArray(im, c);
      x.sub(y).intoArray(im, d);
    }
  }

  @Override
  public void merge(double[] re, double[] im, int at, int quarter, double[] roots, int root) {
    for (int a = at; a < at + quarter; a += LANES) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      DoubleVector x = DoubleVector.fromArray(SPECIES, re, a);
      DoubleVector y = DoubleVector.fromArray(SPECIES, re, b);
      DoubleVector lowRe = x.add(y);
      DoubleVector lowGapRe = x.sub(y);
      x = DoubleVector.fromArray(SPECIES, im, a);
      y = DoubleVector.fromArray(SPECIES, im, b);
      DoubleVector lowIm = x.add(y);
      DoubleVector lowGapIm = x.sub(y);
      x = DoubleVector.fromArray(SPECIES, re, c);
      y = DoubleVector.fromArray(SPECIES, re, d);
      DoubleVector highRe = x.add(y);
      DoubleVector highGapRe = x.sub(y);
      x = DoubleVector.fromArray(SPECIES, im, c);
      y = DoubleVector.fromArray(SPECIES, im, d);
      DoubleVector highIm = x.add(y);
      DoubleVector highGapIm = x.sub(y);
      lowRe.add(highRe).intoArray(re, a);
      lowIm.add(highIm).intoArray(im, a);
      x = lowGapRe.add(highGapIm);
      y = lowGapIm.sub(highGapRe);
      y.fma(DoubleVector.broadcast(SPECIES, roots[root + 1]), x.mul(roots[root])).intoArray(re, b);
      x.fma(DoubleVector.broadcast(SPECIES, -roots[root + 1]), y.mul(roots[root])).intoArray(im, b);
      x = lowRe.sub(highRe);
      y = lowIm.sub(highIm);
      y.fma(DoubleVector.broadcast(SPECIES, roots[root + 3]), x.mul(roots[root + 2]))
          .intoArray(re, c);
      x.fma(DoubleVector.broadcast(SPECIES, -roots[root + 3]), y.mul(roots[root + 2]))
          .intoArray(im, c);
      x = lowGapRe.sub(highGapIm);
      y = lowGapIm.add(highGapRe);
      y.fma(DoubleVector.broadcast(SPECIES, roots[root + 5]), x.mul(roots[root + 4]))
          .intoArray(re, d);
      x.fma(DoubleVector.broadcast(SPECIES, -roots[root + 5]), y.mul(roots[root + 4]))
          .intoArray(im, d);
    }
  }

  @Override
  public void rehearse(double[][] signals, double[][] factor, double[] roots) {
    split(signals[0], signals[1], 0, 1, roots, 0);
    merge(signals[0], signals[1], 0, 1, roots, 0);
    addProducts(signals, 0, 4, factor[0], 0, 0, 1);
    addProducts(signals, 2, 4, factor[0], 0, 0, 1);
  }

  /** One array, in which the real and the imaginary parts take turns in runs of {@link #RUN}. */
  @Override
  public double[][] arrange(double[][] factor, int leaf) {
    double[] runs = new double[2 * factor[0].length];
    for (int at = 0; at < runs.length; at += RUN) {
      System.arraycopy(factor[at / RUN % 2], at / (2 * RUN) * RUN, runs, at, RUN);
    }
    return new double[][] {runs};
  }

  @Override
  public void multiply(
      double[][] signals,
      int inputs,
      double[][][] factors,
      int length,
      int leaf,
      Scratch<double[]> scratch) {
    for (int at = 0; at < length; at += RUN) {
      for (int branch = 0; branch < 2; branch++) {
        int input = inputs == 2 ? 2 * branch : 0;
        int output = inputs == 2 ? 4 : 2 + 2 * branch;
        for (int i = 0; i < RUN / 2; i += LANES) {
          addProducts(
              signals, input, output, factors[branch][0], at + (i & -leaf), i & (leaf - 1), leaf);
        }
      }
    }
  }

  /**
   * One vector from each of two leaves, since the sums of one alone would wait for each other. The
   * first input starts the sums. A loop over the inputs in here would make C2 box the vectors.
   */
  private static void addProducts(
      double[][] signals, int input, int output, double[] factor, int at, int i, int leaf) {
    double[] inRe = signals[input];
    double[] inIm = signals[input + 1];
    double[] sumRe = signals[output];
    double[] sumIm = signals[output + 1];
    int start = input == 0 ? 0 : at + i;
    double[] startRe = input == 0 ? ZEROS : sumRe;
    double[] startIm = input == 0 ? ZEROS : sumIm;
    DoubleVector re = DoubleVector.fromArray(SPECIES, startRe, start);
    DoubleVector im = DoubleVector.fromArray(SPECIES, startIm, start);
    DoubleVector nextRe = DoubleVector.fromArray(SPECIES, startRe, start + RUN / 2);
    DoubleVector nextIm = DoubleVector.fromArray(SPECIES, startIm, start + RUN / 2);
    // Each coefficient has two numbers in a run, and every other run is imaginary.
    int diagonals = 2 * (2 * at & -RUN) + (2 * at & (RUN - 1)) + leaf + i + at;
    for (int k = at; k < at + leaf; k++) {
      int diagonal = diagonals - k;
      DoubleVector byRe = DoubleVector.fromArray(SPECIES, factor, diagonal);
      DoubleVector byIm = DoubleVector.fromArray(SPECIES, factor, diagonal + RUN);
      DoubleVector xRe = DoubleVector.broadcast(SPECIES, inRe[k]);
      DoubleVector xIm = DoubleVector.broadcast(SPECIES, inIm[k]);
      re = byIm.fma(xIm.neg(), byRe.fma(xRe, re));
      im = byIm.fma(xRe, byRe.fma(xIm, im));
      byRe = DoubleVector.fromArray(SPECIES, factor, diagonal + 2 * RUN);
      byIm = DoubleVector.fromArray(SPECIES, factor, diagonal + 3 * RUN);
      xRe = DoubleVector.broadcast(SPECIES, inRe[k + RUN / 2]);
      xIm = DoubleVector.broadcast(SPECIES, inIm[k + RUN / 2]);
      nextRe = byIm.fma(xIm.neg(), byRe.fma(xRe, nextRe));
      nextIm = byIm.fma(xRe, byRe.fma(xIm, nextIm));
    }
    re.intoArray(sumRe, at + i);
    im.intoArray(sumIm, at + i);
    nextRe.intoArray(sumRe, at + i + RUN / 2);
    nextIm.intoArray(sumIm, at + i + RUN / 2);
  }
}
