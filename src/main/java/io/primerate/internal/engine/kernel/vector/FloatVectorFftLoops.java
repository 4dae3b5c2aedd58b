package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import io.primerate.internal.engine.kernel.fft.FloatFftLoops;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops of an FFT in floats. They keep two levels in registers, which halves the loads
 * and stores. The build makes each precision's class from one source.
 */
class FloatVectorFftLoops extends FloatFftLoops {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final Class<? extends FloatVector> EXACT =
      SPECIES.vectorType().asSubclass(FloatVector.class);
  private static final int LANES = SPECIES.length();

  @Override
  public void twoLevels(
      float[][] rows, int a, int b, int c, int d, float[] roots, int node, int length) {
    if (length == 0) {
      return;
    }
    float[] aRe = rows[a];
    float[] aIm = rows[a ^ 1];
    float[] bRe = rows[b];
    float[] bIm = rows[b ^ 1];
    float[] cRe = rows[c];
    float[] cIm = rows[c ^ 1];
    float[] dRe = rows[d];
    float[] dIm = rows[d ^ 1];
    FloatVector cos = EXACT.cast(broadcast(SPECIES, roots[3 * node]));
    FloatVector sin = EXACT.cast(broadcast(SPECIES, roots[3 * node + 1]));
    FloatVector minusSin = EXACT.cast(broadcast(SPECIES, roots[3 * node + 2]));
    // The second child's root is i times the first one's.
    FloatVector childCos = EXACT.cast(broadcast(SPECIES, roots[6 * node]));
    FloatVector childSin = EXACT.cast(broadcast(SPECIES, roots[6 * node + 1]));
    FloatVector childMinusSin = EXACT.cast(broadcast(SPECIES, roots[6 * node + 2]));
    FloatVector childMinusCos = EXACT.cast(broadcast(SPECIES, roots[6 * node + 5]));
    for (int i = 0; i < length; i += LANES) {
      FloatVector re = EXACT.cast(fromArray(SPECIES, dRe, i));
      FloatVector im = EXACT.cast(fromArray(SPECIES, dIm, i));
      FloatVector turnedRe = im.fma(minusSin, re.mul(cos));
      FloatVector turnedIm = re.fma(sin, im.mul(cos));
      re = EXACT.cast(fromArray(SPECIES, bRe, i));
      im = EXACT.cast(fromArray(SPECIES, bIm, i));
      FloatVector x = re.add(turnedRe);
      FloatVector y = im.add(turnedIm);
      FloatVector lowRe = y.fma(childMinusSin, x.mul(childCos));
      FloatVector lowIm = x.fma(childSin, y.mul(childCos));
      x = re.sub(turnedRe);
      y = im.sub(turnedIm);
      FloatVector highRe = y.fma(childMinusCos, x.mul(childMinusSin));
      FloatVector highIm = x.fma(childCos, y.mul(childMinusSin));
      re = EXACT.cast(fromArray(SPECIES, cRe, i));
      im = EXACT.cast(fromArray(SPECIES, cIm, i));
      turnedRe = im.fma(minusSin, re.mul(cos));
      turnedIm = re.fma(sin, im.mul(cos));
      re = EXACT.cast(fromArray(SPECIES, aRe, i));
      im = EXACT.cast(fromArray(SPECIES, aIm, i));
      // This far into a long method, C2 no longer knows the class of a result.
      x = EXACT.cast(re.add(turnedRe));
      EXACT.cast(x.add(lowRe)).intoArray(aRe, i);
      EXACT.cast(x.sub(lowRe)).intoArray(bRe, i);
      x = EXACT.cast(re.sub(turnedRe));
      EXACT.cast(x.add(highRe)).intoArray(cRe, i);
      EXACT.cast(x.sub(highRe)).intoArray(dRe, i);
      y = EXACT.cast(im.add(turnedIm));
      EXACT.cast(y.add(lowIm)).intoArray(aIm, i);
      EXACT.cast(y.sub(lowIm)).intoArray(bIm, i);
      y = EXACT.cast(im.sub(turnedIm));
      EXACT.cast(y.add(highIm)).intoArray(cIm, i);
      EXACT.cast(y.sub(highIm)).intoArray(dIm, i);
    }
  }
}
