package io.primerate.internal.kernel;

import io.primerate.internal.kernel.Fft.Signal;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of an {@link Fft} in vectors. A leaf is a whole number of them. */
final class VectorFftKernel extends FftKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  void split(double[] re, double[] im, int at, int half, double rootRe, double rootIm) {
    for (int a = at; a < at + half; a += LANES) {
      DoubleVector otherRe = DoubleVector.fromArray(SPECIES, re, a + half);
      DoubleVector otherIm = DoubleVector.fromArray(SPECIES, im, a + half);
      DoubleVector turnedRe = otherRe.mul(rootRe).sub(otherIm.mul(rootIm));
      DoubleVector turnedIm = otherRe.mul(rootIm).add(otherIm.mul(rootRe));
      DoubleVector keptRe = DoubleVector.fromArray(SPECIES, re, a);
      DoubleVector keptIm = DoubleVector.fromArray(SPECIES, im, a);
      keptRe.add(turnedRe).intoArray(re, a);
      keptIm.add(turnedIm).intoArray(im, a);
      keptRe.sub(turnedRe).intoArray(re, a + half);
      keptIm.sub(turnedIm).intoArray(im, a + half);
    }
  }

  @Override
  void merge(double[] re, double[] im, int at, int half, double rootRe, double rootIm) {
    for (int a = at; a < at + half; a += LANES) {
      DoubleVector keptRe = DoubleVector.fromArray(SPECIES, re, a);
      DoubleVector keptIm = DoubleVector.fromArray(SPECIES, im, a);
      DoubleVector otherRe = DoubleVector.fromArray(SPECIES, re, a + half);
      DoubleVector otherIm = DoubleVector.fromArray(SPECIES, im, a + half);
      DoubleVector gapRe = keptRe.sub(otherRe);
      DoubleVector gapIm = keptIm.sub(otherIm);
      keptRe.add(otherRe).intoArray(re, a);
      keptIm.add(otherIm).intoArray(im, a);
      gapRe.mul(rootRe).add(gapIm.mul(rootIm)).intoArray(re, a + half);
      gapIm.mul(rootRe).sub(gapRe.mul(rootIm)).intoArray(im, a + half);
    }
  }

  @Override
  void multiplyLeaf(Signal spectrum, Signal factor, Signal product, int at) {
    for (int i = 0; i < Fft.LEAF; i += LANES) {
      int diagonal = 2 * at + Fft.LEAF + i;
      DoubleVector re = DoubleVector.zero(SPECIES);
      DoubleVector im = re;
      for (int k = 0; k < Fft.LEAF; k++) {
        DoubleVector xRe = DoubleVector.broadcast(SPECIES, spectrum.re()[at + k]);
        DoubleVector xIm = DoubleVector.broadcast(SPECIES, spectrum.im()[at + k]);
        DoubleVector byRe = DoubleVector.fromArray(SPECIES, factor.re(), diagonal - k);
        DoubleVector byIm = DoubleVector.fromArray(SPECIES, factor.im(), diagonal - k);
        re = re.add(byRe.mul(xRe).sub(byIm.mul(xIm)));
        im = im.add(byRe.mul(xIm).add(byIm.mul(xRe)));
      }
      re.intoArray(product.re(), at + i);
      im.intoArray(product.im(), at + i);
    }
  }
}
