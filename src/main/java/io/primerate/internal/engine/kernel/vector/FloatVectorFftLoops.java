package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import io.primerate.internal.engine.kernel.FftRows;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.fft.FloatFftLoops;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops of an FFT in floats. Their rows lie together in one array. The build makes each
 * precision's class from one source.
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
  public void splitInTwo(FftRows<float[]> rows, int a, int b, int length) {
    splitInTwo(Inlining.HOPS, rows.together(), rows.start(a), rows.start(b), length);
  }

  private static void splitInTwo(int hops, float[] samples, int a, int b, int length) {
    if (hops > 0) {
      splitInTwo(hops - 1, samples, a, b, length);
      return;
    }
    for (int i = 0; i < length; i += LANES) {
      FloatVector first = EXACT.cast(fromArray(SPECIES, samples, a + i));
      FloatVector second = EXACT.cast(fromArray(SPECIES, samples, b + i));
      EXACT.cast(first.add(second)).intoArray(samples, a + i);
      EXACT.cast(first.sub(second)).intoArray(samples, b + i);
    }
  }

  @Override
  public int splitInFour(
      FftRows<float[]> rows, int a, int b, int c, int d, float[] roots, int node, int length) {
    if (length == 0) {
      return 0;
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
    FloatVector bCos = EXACT.cast(broadcast(SPECIES, roots[6 * node]));
    FloatVector bSin = EXACT.cast(broadcast(SPECIES, roots[6 * node + 1]));
    FloatVector bMinusSin = EXACT.cast(broadcast(SPECIES, 0 - roots[6 * node + 1]));
    FloatVector cCos = EXACT.cast(broadcast(SPECIES, roots[6 * node + 2]));
    FloatVector cSin = EXACT.cast(broadcast(SPECIES, roots[6 * node + 3]));
    FloatVector cMinusSin = EXACT.cast(broadcast(SPECIES, 0 - roots[6 * node + 3]));
    FloatVector dCos = EXACT.cast(broadcast(SPECIES, roots[6 * node + 4]));
    FloatVector dSin = EXACT.cast(broadcast(SPECIES, roots[6 * node + 5]));
    FloatVector dMinusSin = EXACT.cast(broadcast(SPECIES, 0 - roots[6 * node + 5]));
    for (int i = 0; i < length; i += LANES) {
      FloatVector x = EXACT.cast(fromArray(SPECIES, samples, bRe + i));
      FloatVector y = EXACT.cast(fromArray(SPECIES, samples, bIm + i));
      FloatVector re = y.fma(bMinusSin, x.mul(bCos));
      FloatVector im = x.fma(bSin, y.mul(bCos));
      x = EXACT.cast(fromArray(SPECIES, samples, dRe + i));
      y = EXACT.cast(fromArray(SPECIES, samples, dIm + i));
      FloatVector lastRe = y.fma(dMinusSin, x.mul(dCos));
      FloatVector lastIm = x.fma(dSin, y.mul(dCos));
      FloatVector oddSumRe = re.add(lastRe);
      FloatVector oddSumIm = im.add(lastIm);
      FloatVector oddGapRe = re.sub(lastRe);
      FloatVector oddGapIm = im.sub(lastIm);
      x = EXACT.cast(fromArray(SPECIES, samples, cRe + i));
      y = EXACT.cast(fromArray(SPECIES, samples, cIm + i));
      re = y.fma(cMinusSin, x.mul(cCos));
      im = x.fma(cSin, y.mul(cCos));
      x = EXACT.cast(fromArray(SPECIES, samples, aRe + i));
      y = EXACT.cast(fromArray(SPECIES, samples, aIm + i));
      // This far into a long method, C2 no longer knows the class of a result.
      FloatVector even = EXACT.cast(x.add(re));
      EXACT.cast(even.add(oddSumRe)).intoArray(samples, aRe + i);
      EXACT.cast(even.sub(oddSumRe)).intoArray(samples, bRe + i);
      even = EXACT.cast(x.sub(re));
      EXACT.cast(even.sub(oddGapIm)).intoArray(samples, cRe + i);
      EXACT.cast(even.add(oddGapIm)).intoArray(samples, dRe + i);
      even = EXACT.cast(y.add(im));
      EXACT.cast(even.add(oddSumIm)).intoArray(samples, aIm + i);
      EXACT.cast(even.sub(oddSumIm)).intoArray(samples, bIm + i);
      even = EXACT.cast(y.sub(im));
      EXACT.cast(even.add(oddGapRe)).intoArray(samples, cIm + i);
      EXACT.cast(even.sub(oddGapRe)).intoArray(samples, dIm + i);
    }
    return 0;
  }

  /**
   * One period of each row, in one array and in the order in which it is read: a vector of real
   * parts, and then their imaginary ones. That spares the cache, and buys up to 9% of a job.
   */
  @Override
  public float[][] arrange(float[][] table, int period) {
    float[] inOrder = new float[table.length * period];
    for (int row = 0, at = 0; row < table.length; row += 2) {
      for (int i = 0; i < period; i += LANES, at += 2 * LANES) {
        System.arraycopy(table[row], i, inOrder, at, LANES);
        System.arraycopy(table[row + 1], i, inOrder, at + LANES, LANES);
      }
    }
    return new float[][] {inOrder};
  }

  @Override
  public void multiply(
      FftRows<float[]> rows,
      int from,
      float[][] table,
      int to,
      int rowCount,
      int period,
      int length) {
    multiply(Inlining.HOPS, rows, from, table[0], to, length == 0 ? 0 : rowCount, period, length);
  }

  private static void multiply(
      int hops,
      FftRows<float[]> rows,
      int from,
      float[] table,
      int to,
      int rowCount,
      int period,
      int length) {
    if (hops > 0) {
      multiply(hops - 1, rows, from, table, to, rowCount, period, length);
      return;
    }
    float[] samples = rows.together();
    for (int row = 0; row < 2 * rowCount; row += 2) {
      int fromRe = rows.start(from + row);
      int fromIm = rows.start((from + row) ^ 1);
      int toRe = rows.start(to + row);
      int toIm = rows.start((to + row) ^ 1);
      for (int i = 0; i < length; i += LANES) {
        FloatVector re = EXACT.cast(fromArray(SPECIES, samples, fromRe + i));
        FloatVector im = EXACT.cast(fromArray(SPECIES, samples, fromIm + i));
        int at = row * period + 2 * (i & (period - 1));
        FloatVector byRe = EXACT.cast(fromArray(SPECIES, table, at));
        FloatVector byIm = EXACT.cast(fromArray(SPECIES, table, at + LANES));
        EXACT.cast(EXACT.cast(im.neg()).fma(byIm, re.mul(byRe))).intoArray(samples, toRe + i);
        EXACT.cast(re.fma(byIm, im.mul(byRe))).intoArray(samples, toIm + i);
      }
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
