package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.fft.FloatFftLoops;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops of an FFT in floats. Their rows lie together in one array. They keep two levels
 * in registers, which halves the loads and stores. The build makes each precision's class from one
 * source.
 */
class FloatVectorFftLoops extends FloatFftLoops {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final Class<? extends FloatVector> EXACT =
      SPECIES.vectorType().asSubclass(FloatVector.class);
  private static final int LANES = SPECIES.length();

  @Override
  public void layOut(FftRows<float[]> rows, int count, int length) {
    rows.layTogether(count, length);
  }

  @Override
  public void twoLevels(
      FftRows<float[]> rows, int a, int b, int c, int d, float[] roots, int node, int length) {
    if (length == 0) {
      return;
    }
    float[] samples = rows.together();
    int aRe = rows.start(a);
    int aIm = rows.start(a ^ 1);
    int bRe = rows.start(b);
    int bIm = rows.start(b ^ 1);
    int cRe = rows.start(c);
    int cIm = rows.start(c ^ 1);
    int dRe = rows.start(d);
    int dIm = rows.start(d ^ 1);
    FloatVector cos = EXACT.cast(broadcast(SPECIES, roots[3 * node]));
    FloatVector sin = EXACT.cast(broadcast(SPECIES, roots[3 * node + 1]));
    FloatVector minusSin = EXACT.cast(broadcast(SPECIES, roots[3 * node + 2]));
    // The second child's root is i times the first one's.
    FloatVector childCos = EXACT.cast(broadcast(SPECIES, roots[6 * node]));
    FloatVector childSin = EXACT.cast(broadcast(SPECIES, roots[6 * node + 1]));
    FloatVector childMinusSin = EXACT.cast(broadcast(SPECIES, roots[6 * node + 2]));
    FloatVector childMinusCos = EXACT.cast(broadcast(SPECIES, roots[6 * node + 5]));
    for (int i = 0; i < length; i += LANES) {
      FloatVector re = EXACT.cast(fromArray(SPECIES, samples, dRe + i));
      FloatVector im = EXACT.cast(fromArray(SPECIES, samples, dIm + i));
      FloatVector turnedRe = im.fma(minusSin, re.mul(cos));
      FloatVector turnedIm = re.fma(sin, im.mul(cos));
      re = EXACT.cast(fromArray(SPECIES, samples, bRe + i));
      im = EXACT.cast(fromArray(SPECIES, samples, bIm + i));
      FloatVector x = re.add(turnedRe);
      FloatVector y = im.add(turnedIm);
      FloatVector lowRe = y.fma(childMinusSin, x.mul(childCos));
      FloatVector lowIm = x.fma(childSin, y.mul(childCos));
      x = re.sub(turnedRe);
      y = im.sub(turnedIm);
      FloatVector highRe = y.fma(childMinusCos, x.mul(childMinusSin));
      FloatVector highIm = x.fma(childCos, y.mul(childMinusSin));
      re = EXACT.cast(fromArray(SPECIES, samples, cRe + i));
      im = EXACT.cast(fromArray(SPECIES, samples, cIm + i));
      turnedRe = im.fma(minusSin, re.mul(cos));
      turnedIm = re.fma(sin, im.mul(cos));
      re = EXACT.cast(fromArray(SPECIES, samples, aRe + i));
      im = EXACT.cast(fromArray(SPECIES, samples, aIm + i));
      // This far into a long method, C2 no longer knows the class of a result.
      x = EXACT.cast(re.add(turnedRe));
      EXACT.cast(x.add(lowRe)).intoArray(samples, aRe + i);
      EXACT.cast(x.sub(lowRe)).intoArray(samples, bRe + i);
      x = EXACT.cast(re.sub(turnedRe));
      EXACT.cast(x.add(highRe)).intoArray(samples, cRe + i);
      EXACT.cast(x.sub(highRe)).intoArray(samples, dRe + i);
      y = EXACT.cast(im.add(turnedIm));
      EXACT.cast(y.add(lowIm)).intoArray(samples, aIm + i);
      EXACT.cast(y.sub(lowIm)).intoArray(samples, bIm + i);
      y = EXACT.cast(im.sub(turnedIm));
      EXACT.cast(y.add(highIm)).intoArray(samples, cIm + i);
      EXACT.cast(y.sub(highIm)).intoArray(samples, dIm + i);
    }
  }

  @Override
  public void butterfly(FftRows<float[]> rows, int a, int b, float[] roots, int node, int length) {
    if (length == 0) {
      return;
    }
    float[] samples = rows.together();
    int aRe = rows.start(a);
    int aIm = rows.start(a ^ 1);
    int bRe = rows.start(b);
    int bIm = rows.start(b ^ 1);
    FloatVector cos = EXACT.cast(broadcast(SPECIES, roots[3 * node]));
    FloatVector sin = EXACT.cast(broadcast(SPECIES, roots[3 * node + 1]));
    FloatVector minusSin = EXACT.cast(broadcast(SPECIES, roots[3 * node + 2]));
    for (int i = 0; i < length; i += LANES) {
      FloatVector re = EXACT.cast(fromArray(SPECIES, samples, bRe + i));
      FloatVector im = EXACT.cast(fromArray(SPECIES, samples, bIm + i));
      FloatVector turnedRe = im.fma(minusSin, re.mul(cos));
      FloatVector turnedIm = re.fma(sin, im.mul(cos));
      re = EXACT.cast(fromArray(SPECIES, samples, aRe + i));
      im = EXACT.cast(fromArray(SPECIES, samples, aIm + i));
      EXACT.cast(re.add(turnedRe)).intoArray(samples, aRe + i);
      EXACT.cast(im.add(turnedIm)).intoArray(samples, aIm + i);
      EXACT.cast(re.sub(turnedRe)).intoArray(samples, bRe + i);
      EXACT.cast(im.sub(turnedIm)).intoArray(samples, bIm + i);
    }
  }

  @Override
  public void multiply(
      FftRows<float[]> rows, int from, float[][] factors, int factor, int to, int length) {
    if (length == 0) {
      return;
    }
    float[] samples = rows.together();
    int fromRe = rows.start(from);
    int fromIm = rows.start(from ^ 1);
    int toRe = rows.start(to);
    int toIm = rows.start(to ^ 1);
    float[] factorsRe = factors[factor];
    float[] factorsIm = factors[factor + 1];
    for (int i = 0; i < length; i += LANES) {
      FloatVector re = EXACT.cast(fromArray(SPECIES, samples, fromRe + i));
      FloatVector im = EXACT.cast(fromArray(SPECIES, samples, fromIm + i));
      FloatVector byRe = EXACT.cast(fromArray(SPECIES, factorsRe, i));
      FloatVector byIm = EXACT.cast(fromArray(SPECIES, factorsIm, i));
      EXACT.cast(EXACT.cast(im.neg()).fma(byIm, re.mul(byRe))).intoArray(samples, toRe + i);
      EXACT.cast(re.fma(byIm, im.mul(byRe))).intoArray(samples, toIm + i);
    }
  }

  @Override
  protected void transposeEight(
      FftRows<float[]> rows, int from, int to, int firstRow, int rowCount, int columns, int lanes) {
    float[] samples = rows.together();
    int step = rows.start(2) - rows.start(0);
    for (int lane = 0; lane < lanes; lane++) {
      int at = rows.start(to) + lane * rowCount + firstRow;
      int start = rows.start(from) + lane * columns;
      for (int i = start; i < start + columns; i++, at += step) {
        for (int row = 0; row < 8; row++) {
          samples[at + row] = samples[i + row * step];
        }
      }
    }
  }
}
