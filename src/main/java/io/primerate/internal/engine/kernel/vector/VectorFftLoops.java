package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.fft.FftLoops;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of an FFT in vectors. A leaf is a whole number of them. */
final class VectorFftLoops implements FftLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final Class<? extends DoubleVector> EXACT =
      SPECIES.vectorType().asSubclass(DoubleVector.class);
  private static final int LANES = SPECIES.length();

  private static final int LONGEST_LEAF = 16;

  /**
   * The length of a run: the real or the imaginary numbers that a factor has for the longest leaf.
   * At a constant distance, two runs share an index check.
   */
  private static final int RUN = 2 * LONGEST_LEAF;

  /** The points of which {@link #addProducts} takes four vectors. */
  private static final int SPAN = 4 * LONGEST_LEAF;

  private static final double[] ZEROS = new double[SPAN];

  /**
   * The distance from one pair of runs to the next. It is a field, since with a constant C2 would
   * move the loads ahead, and run out of registers for the sums.
   */
  private final int step;

  VectorFftLoops() {
    step = 2 * RUN;
  }

  @Override
  public void split(double[] re, double[] im, int at, int quarter, double[] roots, int root) {
    if (quarter == 0) {
      return;
    }
    DoubleVector cos1 = EXACT.cast(broadcast(SPECIES, roots[root]));
    DoubleVector sin1 = EXACT.cast(broadcast(SPECIES, roots[root + 1]));
    DoubleVector cos2 = EXACT.cast(broadcast(SPECIES, roots[root + 2]));
    DoubleVector sin2 = EXACT.cast(broadcast(SPECIES, roots[root + 3]));
    DoubleVector cos3 = EXACT.cast(broadcast(SPECIES, roots[root + 4]));
    DoubleVector sin3 = EXACT.cast(broadcast(SPECIES, roots[root + 5]));
    for (int a = at; a < at + quarter; a += LANES) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      DoubleVector x = EXACT.cast(fromArray(SPECIES, re, b));
      DoubleVector y = EXACT.cast(fromArray(SPECIES, im, b));
      DoubleVector bRe = y.fma(sin1.neg(), x.mul(cos1));
      DoubleVector bIm = x.fma(sin1, y.mul(cos1));
      x = EXACT.cast(fromArray(SPECIES, re, c));
      y = EXACT.cast(fromArray(SPECIES, im, c));
      DoubleVector cRe = y.fma(sin2.neg(), x.mul(cos2));
      DoubleVector cIm = x.fma(sin2, y.mul(cos2));
      x = EXACT.cast(fromArray(SPECIES, re, d));
      y = EXACT.cast(fromArray(SPECIES, im, d));
      DoubleVector dRe = y.fma(sin3.neg(), x.mul(cos3));
      DoubleVector dIm = x.fma(sin3, y.mul(cos3));
      DoubleVector aRe = EXACT.cast(fromArray(SPECIES, re, a));
      DoubleVector aIm = EXACT.cast(fromArray(SPECIES, im, a));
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
    if (quarter == 0) {
      return;
    }
    DoubleVector cos1 = EXACT.cast(broadcast(SPECIES, roots[root]));
    DoubleVector sin1 = EXACT.cast(broadcast(SPECIES, roots[root + 1]));
    DoubleVector cos2 = EXACT.cast(broadcast(SPECIES, roots[root + 2]));
    DoubleVector sin2 = EXACT.cast(broadcast(SPECIES, roots[root + 3]));
    DoubleVector cos3 = EXACT.cast(broadcast(SPECIES, roots[root + 4]));
    DoubleVector sin3 = EXACT.cast(broadcast(SPECIES, roots[root + 5]));
    for (int a = at; a < at + quarter; a += LANES) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      DoubleVector x = EXACT.cast(fromArray(SPECIES, re, a));
      DoubleVector y = EXACT.cast(fromArray(SPECIES, re, b));
      DoubleVector lowRe = x.add(y);
      DoubleVector lowGapRe = x.sub(y);
      x = EXACT.cast(fromArray(SPECIES, im, a));
      y = EXACT.cast(fromArray(SPECIES, im, b));
      DoubleVector lowIm = x.add(y);
      DoubleVector lowGapIm = x.sub(y);
      x = EXACT.cast(fromArray(SPECIES, re, c));
      y = EXACT.cast(fromArray(SPECIES, re, d));
      DoubleVector highRe = x.add(y);
      DoubleVector highGapRe = x.sub(y);
      x = EXACT.cast(fromArray(SPECIES, im, c));
      y = EXACT.cast(fromArray(SPECIES, im, d));
      DoubleVector highIm = x.add(y);
      DoubleVector highGapIm = x.sub(y);
      lowRe.add(highRe).intoArray(re, a);
      lowIm.add(highIm).intoArray(im, a);
      x = lowGapRe.add(highGapIm);
      y = lowGapIm.sub(highGapRe);
      y.fma(sin1, x.mul(cos1)).intoArray(re, b);
      x.fma(sin1.neg(), y.mul(cos1)).intoArray(im, b);
      x = lowRe.sub(highRe);
      y = lowIm.sub(highIm);
      y.fma(sin2, x.mul(cos2)).intoArray(re, c);
      x.fma(sin2.neg(), y.mul(cos2)).intoArray(im, c);
      x = lowGapRe.sub(highGapIm);
      y = lowGapIm.add(highGapRe);
      y.fma(sin3, x.mul(cos3)).intoArray(re, d);
      x.fma(sin3.neg(), y.mul(cos3)).intoArray(im, d);
    }
  }

  @Override
  public void rehearse(int rounds, double[][] signals, double[][] factor, double[] roots) {
    split(signals[0], signals[1], 0, rounds, roots, 0);
    merge(signals[0], signals[1], 0, rounds, roots, 0);
    addProducts(signals, 0, 4, factor[0], 0, 0, 0, rounds);
    addProducts(signals, 2, 4, factor[0], 0, 0, 0, rounds);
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
      int base,
      int inputs,
      double[][][] factors,
      int length,
      int leaf,
      double[] roots,
      Scratch<double[]> scratch) {
    for (int re = 0; re < 2 * inputs; re += 2) {
      for (int at = 0, root = 0; at < length; at += 4 * leaf, root += 6) {
        split(signals[re], signals[re + 1], base + at, leaf, roots, root);
      }
    }
    for (int at = 0; at < length; at += SPAN) {
      for (int branch = 0; branch < 2; branch++) {
        int input = inputs == 2 ? 2 * branch : 0;
        int output = inputs == 2 ? 4 : 2 + 2 * branch;
        for (int i = 0; i < LONGEST_LEAF; i += LANES) {
          addProducts(
              signals,
              input,
              output,
              factors[branch][0],
              diagonal(at + i, leaf),
              base + at + (i & -leaf),
              i & (leaf - 1),
              leaf);
        }
      }
    }
    for (int re = 2 * inputs; re < signals.length; re += 2) {
      for (int at = 0, root = 0; at < length; at += 4 * leaf, root += 6) {
        merge(signals[re], signals[re + 1], base + at, leaf, roots, root);
      }
    }
  }

  /**
   * Where a point finds its weight for the first coefficient of its leaf. Each coefficient has two
   * numbers in a run, and every other run is imaginary.
   */
  private static int diagonal(int point, int leaf) {
    int doubled = 2 * (point & -leaf);
    return 2 * (doubled & -RUN) + (doubled & (RUN - 1)) + leaf + (point & (leaf - 1));
  }

  /**
   * Adds one input times a factor to the sums. It takes one vector from each of four leaves, since
   * the sums of fewer would wait for each other. The first input starts the sums.
   */
  private void addProducts(
      double[][] signals,
      int input,
      int output,
      double[] factor,
      int firstDiagonal,
      int at,
      int i,
      int leaf) {
    if (leaf == 0) {
      return;
    }
    double[] inRe = signals[input];
    double[] inIm = signals[input + 1];
    double[] sumRe = signals[output];
    double[] sumIm = signals[output + 1];
    int start = input == 0 ? 0 : at + i;
    double[] startRe = input == 0 ? ZEROS : sumRe;
    double[] startIm = input == 0 ? ZEROS : sumIm;
    DoubleVector re0 = EXACT.cast(fromArray(SPECIES, startRe, start));
    DoubleVector im0 = EXACT.cast(fromArray(SPECIES, startIm, start));
    DoubleVector re1 = EXACT.cast(fromArray(SPECIES, startRe, start + LONGEST_LEAF));
    DoubleVector im1 = EXACT.cast(fromArray(SPECIES, startIm, start + LONGEST_LEAF));
    DoubleVector re2 = EXACT.cast(fromArray(SPECIES, startRe, start + 2 * LONGEST_LEAF));
    DoubleVector im2 = EXACT.cast(fromArray(SPECIES, startIm, start + 2 * LONGEST_LEAF));
    DoubleVector re3 = EXACT.cast(fromArray(SPECIES, startRe, start + 3 * LONGEST_LEAF));
    DoubleVector im3 = EXACT.cast(fromArray(SPECIES, startIm, start + 3 * LONGEST_LEAF));
    int diagonals = firstDiagonal + at;
    for (int k = at; k < at + leaf; k++) {
      // The mask changes nothing, but keeps the index checks in the loop.
      int diagonal = (diagonals - k) & Integer.MAX_VALUE;
      DoubleVector byRe = EXACT.cast(fromArray(SPECIES, factor, diagonal));
      DoubleVector byIm = EXACT.cast(fromArray(SPECIES, factor, diagonal + RUN));
      DoubleVector xRe = EXACT.cast(broadcast(SPECIES, inRe[k]));
      DoubleVector xIm = EXACT.cast(broadcast(SPECIES, inIm[k]));
      re0 = byIm.fma(xIm.neg(), byRe.fma(xRe, EXACT.cast(re0)));
      im0 = byIm.fma(xRe, byRe.fma(xIm, EXACT.cast(im0)));
      byRe = EXACT.cast(fromArray(SPECIES, factor, diagonal += step));
      byIm = EXACT.cast(fromArray(SPECIES, factor, diagonal + RUN));
      xRe = EXACT.cast(broadcast(SPECIES, inRe[k + LONGEST_LEAF]));
      xIm = EXACT.cast(broadcast(SPECIES, inIm[k + LONGEST_LEAF]));
      re1 = byIm.fma(xIm.neg(), byRe.fma(xRe, EXACT.cast(re1)));
      im1 = byIm.fma(xRe, byRe.fma(xIm, EXACT.cast(im1)));
      byRe = EXACT.cast(fromArray(SPECIES, factor, diagonal += step));
      byIm = EXACT.cast(fromArray(SPECIES, factor, diagonal + RUN));
      xRe = EXACT.cast(broadcast(SPECIES, inRe[k + 2 * LONGEST_LEAF]));
      xIm = EXACT.cast(broadcast(SPECIES, inIm[k + 2 * LONGEST_LEAF]));
      re2 = byIm.fma(xIm.neg(), byRe.fma(xRe, EXACT.cast(re2)));
      im2 = byIm.fma(xRe, byRe.fma(xIm, EXACT.cast(im2)));
      byRe = EXACT.cast(fromArray(SPECIES, factor, diagonal += step));
      byIm = EXACT.cast(fromArray(SPECIES, factor, diagonal + RUN));
      xRe = EXACT.cast(broadcast(SPECIES, inRe[k + 3 * LONGEST_LEAF]));
      xIm = EXACT.cast(broadcast(SPECIES, inIm[k + 3 * LONGEST_LEAF]));
      re3 = byIm.fma(xIm.neg(), byRe.fma(xRe, EXACT.cast(re3)));
      im3 = byIm.fma(xRe, byRe.fma(xIm, EXACT.cast(im3)));
    }
    EXACT.cast(re0).intoArray(sumRe, at + i);
    EXACT.cast(im0).intoArray(sumIm, at + i);
    EXACT.cast(re1).intoArray(sumRe, at + i + LONGEST_LEAF);
    EXACT.cast(im1).intoArray(sumIm, at + i + LONGEST_LEAF);
    EXACT.cast(re2).intoArray(sumRe, at + i + 2 * LONGEST_LEAF);
    EXACT.cast(im2).intoArray(sumIm, at + i + 2 * LONGEST_LEAF);
    EXACT.cast(re3).intoArray(sumRe, at + i + 3 * LONGEST_LEAF);
    EXACT.cast(im3).intoArray(sumIm, at + i + 3 * LONGEST_LEAF);
  }
}
