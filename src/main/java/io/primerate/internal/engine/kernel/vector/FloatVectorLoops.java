package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.TiledFir;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector loops in floats. The build makes each precision's class from one source. */
final class FloatVectorLoops implements VectorLoops<float[]> {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final Class<? extends FloatVector> EXACT =
      SPECIES.vectorType().asSubclass(FloatVector.class);
  private static final int LANES = SPECIES.length();
  private static final int LINE = Precision.CACHE_LINE_BYTES / Float.BYTES;

  /**
   * The value of {@link #LINE} in a field, so that C2 cannot treat it as a constant. With a
   * constant step, C2 moves the loads of {@link #sumGroups} ahead, and runs out of registers for
   * the sums.
   */
  private final int line = Precision.FLOAT.line();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void sumGroups(
      Terms<float[]> groups, float[] in, int inAt, int pitch, float[] sums, int at) {
    if (at < 0) {
      return;
    }
    int[] places = groups.places();
    float[] weights = groups.weights();
    // Narrower vectors come with 16 registers. C2 spills a sum if it is free to move the loads, and
    // an unknown step pins each behind an index check of its own.
    int step = LANES == LINE ? LINE : line;
    FloatVector s0 = EXACT.cast(FloatVector.zero(SPECIES));
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;
    FloatVector s8 = s0;
    FloatVector s9 = s0;
    for (int k = 0; k < places.length; k += Terms.SIZE) {
      int x = inAt + places[k] * pitch + places[k + 1];
      FloatVector u = EXACT.cast(broadcast(SPECIES, weights[k]));
      FloatVector v = EXACT.cast(broadcast(SPECIES, weights[k + 1]));
      FloatVector w = EXACT.cast(broadcast(SPECIES, weights[k + 2]));
      FloatVector a = EXACT.cast(fromArray(SPECIES, in, x));
      FloatVector b = EXACT.cast(fromArray(SPECIES, in, x += step));
      FloatVector c = EXACT.cast(fromArray(SPECIES, in, x += step));
      s0 = w.fma(c, v.fma(b, u.fma(a, EXACT.cast(s0))));
      a = EXACT.cast(fromArray(SPECIES, in, x += step));
      s1 = w.fma(a, v.fma(c, u.fma(b, EXACT.cast(s1))));
      b = EXACT.cast(fromArray(SPECIES, in, x += step));
      s2 = w.fma(b, v.fma(a, u.fma(c, EXACT.cast(s2))));
      c = EXACT.cast(fromArray(SPECIES, in, x += step));
      s3 = w.fma(c, v.fma(b, u.fma(a, EXACT.cast(s3))));
      a = EXACT.cast(fromArray(SPECIES, in, x += step));
      s4 = w.fma(a, v.fma(c, u.fma(b, EXACT.cast(s4))));
      b = EXACT.cast(fromArray(SPECIES, in, x += step));
      s5 = w.fma(b, v.fma(a, u.fma(c, EXACT.cast(s5))));
      c = EXACT.cast(fromArray(SPECIES, in, x += step));
      s6 = w.fma(c, v.fma(b, u.fma(a, EXACT.cast(s6))));
      a = EXACT.cast(fromArray(SPECIES, in, x += step));
      s7 = w.fma(a, v.fma(c, u.fma(b, EXACT.cast(s7))));
      b = EXACT.cast(fromArray(SPECIES, in, x += step));
      s8 = w.fma(b, v.fma(a, u.fma(c, EXACT.cast(s8))));
      c = EXACT.cast(fromArray(SPECIES, in, x += step));
      s9 = w.fma(c, v.fma(b, u.fma(a, EXACT.cast(s9))));
    }
    EXACT.cast(s0).intoArray(sums, at);
    EXACT.cast(s1).intoArray(sums, at + LINE);
    EXACT.cast(s2).intoArray(sums, at + 2 * LINE);
    EXACT.cast(s3).intoArray(sums, at + 3 * LINE);
    EXACT.cast(s4).intoArray(sums, at + 4 * LINE);
    EXACT.cast(s5).intoArray(sums, at + 5 * LINE);
    EXACT.cast(s6).intoArray(sums, at + 6 * LINE);
    EXACT.cast(s7).intoArray(sums, at + 7 * LINE);
    EXACT.cast(s8).intoArray(sums, at + 8 * LINE);
    EXACT.cast(s9).intoArray(sums, at + 9 * LINE);
  }

  @Override
  public void sumTaps(
      Terms<float[]> taps, float[] in, int inAt, int pitch, float[] sums, int at, int otherAt) {
    if (at < 0) {
      return;
    }
    int[] places = taps.places();
    float[] weights = taps.weights();
    FloatVector s0 = EXACT.cast(FloatVector.zero(SPECIES));
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector t0 = s0;
    FloatVector t1 = s0;
    FloatVector t2 = s0;
    FloatVector t3 = s0;
    FloatVector t4 = s0;

    for (int k = 0; k < places.length; k += Terms.SIZE) {
      int x = inAt + places[k] * pitch + places[k + 1];
      FloatVector u = EXACT.cast(broadcast(SPECIES, weights[k]));
      FloatVector v = EXACT.cast(broadcast(SPECIES, weights[k + 1]));
      FloatVector a = EXACT.cast(fromArray(SPECIES, in, x));
      s0 = u.fma(a, EXACT.cast(s0));
      t0 = v.fma(a, EXACT.cast(t0));
      a = EXACT.cast(fromArray(SPECIES, in, x + LANES));
      s1 = u.fma(a, EXACT.cast(s1));
      t1 = v.fma(a, EXACT.cast(t1));
      a = EXACT.cast(fromArray(SPECIES, in, x + 2 * LANES));
      s2 = u.fma(a, EXACT.cast(s2));
      t2 = v.fma(a, EXACT.cast(t2));
      a = EXACT.cast(fromArray(SPECIES, in, x + 3 * LANES));
      s3 = u.fma(a, EXACT.cast(s3));
      t3 = v.fma(a, EXACT.cast(t3));
      a = EXACT.cast(fromArray(SPECIES, in, x + 4 * LANES));
      s4 = u.fma(a, EXACT.cast(s4));
      t4 = v.fma(a, EXACT.cast(t4));
    }
    EXACT.cast(t0).intoArray(sums, otherAt);
    EXACT.cast(t1).intoArray(sums, otherAt + LANES);
    EXACT.cast(t2).intoArray(sums, otherAt + 2 * LANES);
    EXACT.cast(t3).intoArray(sums, otherAt + 3 * LANES);
    EXACT.cast(t4).intoArray(sums, otherAt + 4 * LANES);
    EXACT.cast(s0).intoArray(sums, at);
    EXACT.cast(s1).intoArray(sums, at + LANES);
    EXACT.cast(s2).intoArray(sums, at + 2 * LANES);
    EXACT.cast(s3).intoArray(sums, at + 3 * LANES);
    EXACT.cast(s4).intoArray(sums, at + 4 * LANES);
  }

  @Override
  public void sumTriples(
      Terms<float[]> taps, float[] in, int inAt, int pitch, float[] sums, int[] rows, int at) {
    if (at < 0) {
      return;
    }
    int[] places = taps.places();
    float[] weights = taps.weights();
    FloatVector r0 = EXACT.cast(FloatVector.zero(SPECIES));
    FloatVector r1 = r0;
    FloatVector r2 = r0;
    FloatVector s0 = r0;
    FloatVector s1 = r0;
    FloatVector s2 = r0;
    FloatVector t0 = r0;
    FloatVector t1 = r0;
    FloatVector t2 = r0;
    for (int k = 0; k < places.length; k += Terms.SIZE) {
      int x = inAt + places[k] * pitch + places[k + 1];
      FloatVector u = EXACT.cast(broadcast(SPECIES, weights[k]));
      FloatVector v = EXACT.cast(broadcast(SPECIES, weights[k + 1]));
      FloatVector w = EXACT.cast(broadcast(SPECIES, weights[k + 2]));
      FloatVector a = EXACT.cast(fromArray(SPECIES, in, x));
      r0 = u.fma(a, EXACT.cast(r0));
      s0 = v.fma(a, EXACT.cast(s0));
      t0 = w.fma(a, EXACT.cast(t0));
      a = EXACT.cast(fromArray(SPECIES, in, x + LANES));
      r1 = u.fma(a, EXACT.cast(r1));
      s1 = v.fma(a, EXACT.cast(s1));
      t1 = w.fma(a, EXACT.cast(t1));
      a = EXACT.cast(fromArray(SPECIES, in, x + 2 * LANES));
      r2 = u.fma(a, EXACT.cast(r2));
      s2 = v.fma(a, EXACT.cast(s2));
      t2 = w.fma(a, EXACT.cast(t2));
    }
    EXACT.cast(r0).intoArray(sums, rows[0] + at);
    EXACT.cast(r1).intoArray(sums, rows[0] + at + LANES);
    EXACT.cast(r2).intoArray(sums, rows[0] + at + 2 * LANES);
    EXACT.cast(s0).intoArray(sums, rows[1] + at);
    EXACT.cast(s1).intoArray(sums, rows[1] + at + LANES);
    EXACT.cast(s2).intoArray(sums, rows[1] + at + 2 * LANES);
    EXACT.cast(t0).intoArray(sums, rows[2] + at);
    EXACT.cast(t1).intoArray(sums, rows[2] + at + LANES);
    EXACT.cast(t2).intoArray(sums, rows[2] + at + 2 * LANES);
  }

  @Override
  public FilterKernel<float[]> tiledFir(BranchTable table) {
    return new Tiles(table);
  }

  /** Tiles of two vectors, since the four sums of one would wait for each other. */
  private static final class Tiles extends TiledFir<float[]> {
    Tiles(BranchTable table) {
      super(table, 2 * LANES, Precision.FLOAT);
    }

    @Override
    protected void add(
        float[] weights,
        Frames<float[]> frames,
        int inAt,
        float[] sums,
        int at,
        int half,
        int last) {
      // C2 only drops the checks of an index that moves by a constant, so each layout has its loop.
      if (frames.rows() == 1) {
        addFromRow(weights, frames.array(), inAt, sums, at, half, last);
      } else {
        addFromRows(weights, frames.array(), inAt, frames.pitch(), sums, at, half, last);
      }
    }

    private void addFromRow(
        float[] weights, float[] in, int x0, float[] sums, int at, int half, int last) {
      if (last < 0) {
        return;
      }
      int second = Math.min(1, last);
      int third = Math.min(2, last);
      int x1 = x0 + second * inputStride;
      int x2 = x0 + third * inputStride;
      int x3 = x0 + last * inputStride;
      FloatVector s0 = EXACT.cast(fromArray(SPECIES, sums, at));
      FloatVector t0 = EXACT.cast(fromArray(SPECIES, sums, at + half));
      FloatVector s1 = EXACT.cast(fromArray(SPECIES, sums, at + second * sumStride));
      FloatVector t1 = EXACT.cast(fromArray(SPECIES, sums, at + second * sumStride + half));
      FloatVector s2 = EXACT.cast(fromArray(SPECIES, sums, at + third * sumStride));
      FloatVector t2 = EXACT.cast(fromArray(SPECIES, sums, at + third * sumStride + half));
      FloatVector s3 = EXACT.cast(fromArray(SPECIES, sums, at + last * sumStride));
      FloatVector t3 = EXACT.cast(fromArray(SPECIES, sums, at + last * sumStride + half));
      for (int i = 0; i < weights.length / (2 * LANES); i++) {
        FloatVector u = EXACT.cast(fromArray(SPECIES, weights, 2 * LANES * i));
        FloatVector v = EXACT.cast(fromArray(SPECIES, weights, 2 * LANES * i + LANES));
        FloatVector a = EXACT.cast(broadcast(SPECIES, in[x0 + i]));
        s0 = u.fma(a, EXACT.cast(s0));
        t0 = v.fma(a, EXACT.cast(t0));
        a = EXACT.cast(broadcast(SPECIES, in[x1 + i]));
        s1 = u.fma(a, EXACT.cast(s1));
        t1 = v.fma(a, EXACT.cast(t1));
        a = EXACT.cast(broadcast(SPECIES, in[x2 + i]));
        s2 = u.fma(a, EXACT.cast(s2));
        t2 = v.fma(a, EXACT.cast(t2));
        a = EXACT.cast(broadcast(SPECIES, in[x3 + i]));
        s3 = u.fma(a, EXACT.cast(s3));
        t3 = v.fma(a, EXACT.cast(t3));
      }
      EXACT.cast(s0).intoArray(sums, at);
      EXACT.cast(t0).intoArray(sums, at + half);
      EXACT.cast(s1).intoArray(sums, at + second * sumStride);
      EXACT.cast(t1).intoArray(sums, at + second * sumStride + half);
      EXACT.cast(s2).intoArray(sums, at + third * sumStride);
      EXACT.cast(t2).intoArray(sums, at + third * sumStride + half);
      EXACT.cast(s3).intoArray(sums, at + last * sumStride);
      EXACT.cast(t3).intoArray(sums, at + last * sumStride + half);
    }

    private void addFromRows(
        float[] weights, float[] in, int x0, int pitch, float[] sums, int at, int half, int last) {
      if (last < 0) {
        return;
      }
      int second = Math.min(1, last);
      int third = Math.min(2, last);
      int x1 = x0 + second * inputStride;
      int x2 = x0 + third * inputStride;
      int x3 = x0 + last * inputStride;
      FloatVector s0 = EXACT.cast(fromArray(SPECIES, sums, at));
      FloatVector t0 = EXACT.cast(fromArray(SPECIES, sums, at + half));
      FloatVector s1 = EXACT.cast(fromArray(SPECIES, sums, at + second * sumStride));
      FloatVector t1 = EXACT.cast(fromArray(SPECIES, sums, at + second * sumStride + half));
      FloatVector s2 = EXACT.cast(fromArray(SPECIES, sums, at + third * sumStride));
      FloatVector t2 = EXACT.cast(fromArray(SPECIES, sums, at + third * sumStride + half));
      FloatVector s3 = EXACT.cast(fromArray(SPECIES, sums, at + last * sumStride));
      FloatVector t3 = EXACT.cast(fromArray(SPECIES, sums, at + last * sumStride + half));
      for (int i = 0; i < weights.length / (4 * LANES); i++) {
        FloatVector u = EXACT.cast(fromArray(SPECIES, weights, 4 * LANES * i));
        FloatVector v = EXACT.cast(fromArray(SPECIES, weights, 4 * LANES * i + LANES));
        FloatVector a = EXACT.cast(broadcast(SPECIES, in[x0 + i]));
        s0 = u.fma(a, EXACT.cast(s0));
        t0 = v.fma(a, EXACT.cast(t0));
        a = EXACT.cast(broadcast(SPECIES, in[x1 + i]));
        s1 = u.fma(a, EXACT.cast(s1));
        t1 = v.fma(a, EXACT.cast(t1));
        a = EXACT.cast(broadcast(SPECIES, in[x2 + i]));
        s2 = u.fma(a, EXACT.cast(s2));
        t2 = v.fma(a, EXACT.cast(t2));
        a = EXACT.cast(broadcast(SPECIES, in[x3 + i]));
        s3 = u.fma(a, EXACT.cast(s3));
        t3 = v.fma(a, EXACT.cast(t3));
        u = EXACT.cast(fromArray(SPECIES, weights, 4 * LANES * i + 2 * LANES));
        v = EXACT.cast(fromArray(SPECIES, weights, 4 * LANES * i + 3 * LANES));
        a = EXACT.cast(broadcast(SPECIES, in[x0 + pitch + i]));
        s0 = u.fma(a, EXACT.cast(s0));
        t0 = v.fma(a, EXACT.cast(t0));
        a = EXACT.cast(broadcast(SPECIES, in[x1 + pitch + i]));
        s1 = u.fma(a, EXACT.cast(s1));
        t1 = v.fma(a, EXACT.cast(t1));
        a = EXACT.cast(broadcast(SPECIES, in[x2 + pitch + i]));
        s2 = u.fma(a, EXACT.cast(s2));
        t2 = v.fma(a, EXACT.cast(t2));
        a = EXACT.cast(broadcast(SPECIES, in[x3 + pitch + i]));
        s3 = u.fma(a, EXACT.cast(s3));
        t3 = v.fma(a, EXACT.cast(t3));
      }
      EXACT.cast(s0).intoArray(sums, at);
      EXACT.cast(t0).intoArray(sums, at + half);
      EXACT.cast(s1).intoArray(sums, at + second * sumStride);
      EXACT.cast(t1).intoArray(sums, at + second * sumStride + half);
      EXACT.cast(s2).intoArray(sums, at + third * sumStride);
      EXACT.cast(t2).intoArray(sums, at + third * sumStride + half);
      EXACT.cast(s3).intoArray(sums, at + last * sumStride);
      EXACT.cast(t3).intoArray(sums, at + last * sumStride + half);
    }
  }
}
