package io.primerate.internal.kernel.vector;

import io.primerate.internal.kernel.Frames;
import io.primerate.internal.kernel.Kernel;
import io.primerate.internal.kernel.PhaseTable;
import io.primerate.internal.kernel.Precision;
import io.primerate.internal.kernel.TiledFir;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector loops in doubles. */
final class DoubleVectorLoops implements VectorLoops<double[]> {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int LINE = 8;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void sumCombs(
      Terms<double[]> combs, double[] in, int inAt, int pitch, double[] sums, int at) {
    int[] places = combs.places();
    double[] weights = combs.weights();
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    DoubleVector s8 = s0;
    DoubleVector s9 = s0;
    for (int k = 0; 2 * k < places.length; k++) {
      int x = inAt + places[2 * k] * pitch + places[2 * k + 1];
      DoubleVector u = DoubleVector.broadcast(SPECIES, weights[3 * k]);
      DoubleVector v = DoubleVector.broadcast(SPECIES, weights[3 * k + 1]);
      DoubleVector w = DoubleVector.broadcast(SPECIES, weights[3 * k + 2]);
      DoubleVector a = DoubleVector.fromArray(SPECIES, in, x);
      DoubleVector b = DoubleVector.fromArray(SPECIES, in, x + LINE);
      DoubleVector c = DoubleVector.fromArray(SPECIES, in, x + 2 * LINE);
      s0 = c.fma(w, b.fma(v, a.fma(u, s0)));
      a = DoubleVector.fromArray(SPECIES, in, x + 3 * LINE);
      s1 = a.fma(w, c.fma(v, b.fma(u, s1)));
      b = DoubleVector.fromArray(SPECIES, in, x + 4 * LINE);
      s2 = b.fma(w, a.fma(v, c.fma(u, s2)));
      c = DoubleVector.fromArray(SPECIES, in, x + 5 * LINE);
      s3 = c.fma(w, b.fma(v, a.fma(u, s3)));
      a = DoubleVector.fromArray(SPECIES, in, x + 6 * LINE);
      s4 = a.fma(w, c.fma(v, b.fma(u, s4)));
      b = DoubleVector.fromArray(SPECIES, in, x + 7 * LINE);
      s5 = b.fma(w, a.fma(v, c.fma(u, s5)));
      c = DoubleVector.fromArray(SPECIES, in, x + 8 * LINE);
      s6 = c.fma(w, b.fma(v, a.fma(u, s6)));
      a = DoubleVector.fromArray(SPECIES, in, x + 9 * LINE);
      s7 = a.fma(w, c.fma(v, b.fma(u, s7)));
      b = DoubleVector.fromArray(SPECIES, in, x + 10 * LINE);
      s8 = b.fma(w, a.fma(v, c.fma(u, s8)));
      c = DoubleVector.fromArray(SPECIES, in, x + 11 * LINE);
      s9 = c.fma(w, b.fma(v, a.fma(u, s9)));
    }
    s0.intoArray(sums, at);
    s1.intoArray(sums, at + LINE);
    s2.intoArray(sums, at + 2 * LINE);
    s3.intoArray(sums, at + 3 * LINE);
    s4.intoArray(sums, at + 4 * LINE);
    s5.intoArray(sums, at + 5 * LINE);
    s6.intoArray(sums, at + 6 * LINE);
    s7.intoArray(sums, at + 7 * LINE);
    s8.intoArray(sums, at + 8 * LINE);
    s9.intoArray(sums, at + 9 * LINE);
  }

  @Override
  public void sumTaps(
      Terms<double[]> taps, double[] in, int inAt, int pitch, double[] sums, int at, int otherAt) {
    int[] places = taps.places();
    double[] weights = taps.weights();
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector t0 = s0;
    DoubleVector t1 = s0;
    DoubleVector t2 = s0;
    DoubleVector t3 = s0;
    DoubleVector t4 = s0;

    for (int k = 0; k < places.length; k += 2) {
      int x = inAt + places[k] * pitch + places[k + 1];
      DoubleVector u = DoubleVector.broadcast(SPECIES, weights[k]);
      DoubleVector v = DoubleVector.broadcast(SPECIES, weights[k + 1]);
      DoubleVector a = DoubleVector.fromArray(SPECIES, in, x);
      s0 = a.fma(u, s0);
      t0 = a.fma(v, t0);
      a = DoubleVector.fromArray(SPECIES, in, x + LANES);
      s1 = a.fma(u, s1);
      t1 = a.fma(v, t1);
      a = DoubleVector.fromArray(SPECIES, in, x + 2 * LANES);
      s2 = a.fma(u, s2);
      t2 = a.fma(v, t2);
      a = DoubleVector.fromArray(SPECIES, in, x + 3 * LANES);
      s3 = a.fma(u, s3);
      t3 = a.fma(v, t3);
      a = DoubleVector.fromArray(SPECIES, in, x + 4 * LANES);
      s4 = a.fma(u, s4);
      t4 = a.fma(v, t4);
    }
    t0.intoArray(sums, otherAt);
    t1.intoArray(sums, otherAt + LANES);
    t2.intoArray(sums, otherAt + 2 * LANES);
    t3.intoArray(sums, otherAt + 3 * LANES);
    t4.intoArray(sums, otherAt + 4 * LANES);
    s0.intoArray(sums, at);
    s1.intoArray(sums, at + LANES);
    s2.intoArray(sums, at + 2 * LANES);
    s3.intoArray(sums, at + 3 * LANES);
    s4.intoArray(sums, at + 4 * LANES);
  }

  @Override
  public Kernel<double[]> tiledFir(PhaseTable table) {
    return new Tiles(table);
  }

  /** C2 only drops the checks of an index that moves by a constant, so each layout has its loop. */
  private static final class Tiles extends TiledFir<double[]> {
    Tiles(PhaseTable table) {
      super(table, LANES, Precision.DOUBLE);
    }

    @Override
    protected void add(
        double[] weights, Frames<double[]> in, int inAt, double[] sums, int at, int last) {
      if (in.rows() == 1) {
        addFromRow(weights, in.array(), inAt, sums, at, last);
      } else {
        addFromRows(weights, in.array(), inAt, in.pitch(), sums, at, last);
      }
    }

    private void addFromRow(
        double[] weights, double[] in, int x0, double[] sums, int at, int last) {
      int second = Math.min(1, last);
      int third = Math.min(2, last);
      int x1 = x0 + second * inputStride;
      int x2 = x0 + third * inputStride;
      int x3 = x0 + last * inputStride;
      DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, at);
      DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, at + second * outputStride);
      DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, at + third * outputStride);
      DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, at + last * outputStride);
      for (int i = 0; i < weights.length / LANES; i += 2) {
        DoubleVector u = DoubleVector.fromArray(SPECIES, weights, i * LANES);
        DoubleVector v = DoubleVector.fromArray(SPECIES, weights, i * LANES + LANES);
        s0 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x0 + i + 1]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x0 + i]), s0));
        s1 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x1 + i + 1]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x1 + i]), s1));
        s2 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x2 + i + 1]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x2 + i]), s2));
        s3 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x3 + i + 1]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x3 + i]), s3));
      }
      s0.intoArray(sums, at);
      s1.intoArray(sums, at + second * outputStride);
      s2.intoArray(sums, at + third * outputStride);
      s3.intoArray(sums, at + last * outputStride);
    }

    private void addFromRows(
        double[] weights, double[] in, int x0, int pitch, double[] sums, int at, int last) {
      int second = Math.min(1, last);
      int third = Math.min(2, last);
      int x1 = x0 + second * inputStride;
      int x2 = x0 + third * inputStride;
      int x3 = x0 + last * inputStride;
      DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, at);
      DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, at + second * outputStride);
      DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, at + third * outputStride);
      DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, at + last * outputStride);
      for (int i = 0; i < weights.length / (2 * LANES); i++) {
        DoubleVector u = DoubleVector.fromArray(SPECIES, weights, 2 * i * LANES);
        DoubleVector v = DoubleVector.fromArray(SPECIES, weights, 2 * i * LANES + LANES);
        s0 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x0 + pitch + i]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x0 + i]), s0));
        s1 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x1 + pitch + i]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x1 + i]), s1));
        s2 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x2 + pitch + i]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x2 + i]), s2));
        s3 =
            v.fma(
                DoubleVector.broadcast(SPECIES, in[x3 + pitch + i]),
                u.fma(DoubleVector.broadcast(SPECIES, in[x3 + i]), s3));
      }
      s0.intoArray(sums, at);
      s1.intoArray(sums, at + second * outputStride);
      s2.intoArray(sums, at + third * outputStride);
      s3.intoArray(sums, at + last * outputStride);
    }
  }
}
