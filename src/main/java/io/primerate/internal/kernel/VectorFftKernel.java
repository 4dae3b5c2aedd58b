package io.primerate.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The FFT's loops in vectors. A row is a whole number of them. */
final class VectorFftKernel extends FftKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  void split(double[] aRe, double[] aIm, double[] bRe, double[] bIm, double wRe, double wIm) {
    for (int i = 0; i < aRe.length; i += LANES) {
      DoubleVector otherRe = DoubleVector.fromArray(SPECIES, bRe, i);
      DoubleVector otherIm = DoubleVector.fromArray(SPECIES, bIm, i);
      DoubleVector re = otherRe.mul(wRe).sub(otherIm.mul(wIm));
      DoubleVector im = otherRe.mul(wIm).add(otherIm.mul(wRe));
      DoubleVector keptRe = DoubleVector.fromArray(SPECIES, aRe, i);
      DoubleVector keptIm = DoubleVector.fromArray(SPECIES, aIm, i);
      keptRe.add(re).intoArray(aRe, i);
      keptIm.add(im).intoArray(aIm, i);
      keptRe.sub(re).intoArray(bRe, i);
      keptIm.sub(im).intoArray(bIm, i);
    }
  }

  @Override
  void multiply(double[] aRe, double[] aIm, double[] bRe, double[] bIm) {
    for (int i = 0; i < aRe.length; i += LANES) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, aRe, i);
      DoubleVector im = DoubleVector.fromArray(SPECIES, aIm, i);
      DoubleVector byRe = DoubleVector.fromArray(SPECIES, bRe, i);
      DoubleVector byIm = DoubleVector.fromArray(SPECIES, bIm, i);
      re.mul(byRe).sub(im.mul(byIm)).intoArray(aRe, i);
      re.mul(byIm).add(im.mul(byRe)).intoArray(aIm, i);
    }
  }
}
