package io.primerate.internal.kernel.vector;

import io.primerate.internal.kernel.Scratch;
import io.primerate.internal.kernel.fft.FftLoops;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of an FFT in vectors. A leaf is a whole number of them. */
final class VectorFftLoops implements FftLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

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
    addProducts(signals, 0, 2, factor, 0, 0, 1);
  }

  @Override
  public double[][] arrange(double[][] factor, int leaf) {
    return factor;
  }

  @Override
  public void multiply(
      double[][] signals,
      int inputs,
      double[][][] factors,
      int length,
      int leaf,
      Scratch<double[]> scratch) {
    for (int part = 2 * inputs; part < 6; part++) {
      Arrays.fill(signals[part], 0, length, 0);
    }
    for (int branch = 0; branch < 2; branch++) {
      int input = inputs == 2 ? 2 * branch : 0;
      int output = inputs == 2 ? 4 : 2 + 2 * branch;
      for (int at = 0; at < length; at += 2 * leaf) {
        for (int i = 0; i < leaf; i += LANES) {
          addProducts(signals, input, output, factors[branch], at, i, leaf);
        }
      }
    }
  }

  /** One vector from each of two leaves, since the sums of one alone would wait for each other. */
  private static void addProducts(
      double[][] signals, int input, int output, double[][] factor, int at, int i, int leaf) {
    double[] inRe = signals[input];
    double[] inIm = signals[input + 1];
    DoubleVector re = DoubleVector.fromArray(SPECIES, signals[output], at + i);
    DoubleVector im = DoubleVector.fromArray(SPECIES, signals[output + 1], at + i);
    DoubleVector nextRe = DoubleVector.fromArray(SPECIES, signals[output], at + leaf + i);
    DoubleVector nextIm = DoubleVector.fromArray(SPECIES, signals[output + 1], at + leaf + i);
    for (int k = at, diagonal = 2 * at + leaf + i; k < at + leaf; k++, diagonal--) {
      DoubleVector byRe = DoubleVector.fromArray(SPECIES, factor[0], diagonal);
      DoubleVector byIm = DoubleVector.fromArray(SPECIES, factor[1], diagonal);
      DoubleVector xRe = DoubleVector.broadcast(SPECIES, inRe[k]);
      DoubleVector xIm = DoubleVector.broadcast(SPECIES, inIm[k]);
      re = byIm.fma(xIm.neg(), byRe.fma(xRe, re));
      im = byIm.fma(xRe, byRe.fma(xIm, im));
      byRe = DoubleVector.fromArray(SPECIES, factor[0], diagonal + 2 * leaf);
      byIm = DoubleVector.fromArray(SPECIES, factor[1], diagonal + 2 * leaf);
      xRe = DoubleVector.broadcast(SPECIES, inRe[k + leaf]);
      xIm = DoubleVector.broadcast(SPECIES, inIm[k + leaf]);
      nextRe = byIm.fma(xIm.neg(), byRe.fma(xRe, nextRe));
      nextIm = byIm.fma(xRe, byRe.fma(xIm, nextIm));
    }
    re.intoArray(signals[output], at + i);
    im.intoArray(signals[output + 1], at + i);
    nextRe.intoArray(signals[output], at + leaf + i);
    nextIm.intoArray(signals[output + 1], at + leaf + i);
  }
}
