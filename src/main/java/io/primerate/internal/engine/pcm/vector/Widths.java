package io.primerate.internal.engine.pcm.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Between the floats that the codecs work in and a pipeline of doubles, in whole vectors. */
final class Widths {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
  private static final Class<? extends DoubleVector> AS_DOUBLES =
      DOUBLES.vectorType().asSubclass(DoubleVector.class);
  private static final Class<? extends FloatVector> AS_FLOATS =
      FLOATS.vectorType().asSubclass(FloatVector.class);
  private static final int LANES = DOUBLES.length();

  private Widths() {}

  static void widen(int hops, float[] from, int at, double[] to, int toAt, int count) {
    if (hops > 0) {
      widen(hops - 1, from, at, to, toAt, count);
      return;
    }
    for (int i = 0; i < count; i += LANES) {
      FloatVector floats = AS_FLOATS.cast(FloatVector.fromArray(FLOATS, from, at + i));
      AS_DOUBLES.cast(floats.convertShape(VectorOperators.F2D, DOUBLES, 0)).intoArray(to, toAt + i);
    }
  }

  /** Adding {@code magic} and taking it away again rounds to its last bit; -0 changes nothing. */
  static void narrow(
      int hops, double[] from, int at, double magic, float[] to, int toAt, int count) {
    if (hops > 0) {
      narrow(hops - 1, from, at, magic, to, toAt, count);
      return;
    }
    double back = Math.abs(magic);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector rounded =
          AS_DOUBLES.cast(DoubleVector.fromArray(DOUBLES, from, at + i)).add(magic).sub(back);
      AS_FLOATS.cast(rounded.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(to, toAt + i);
    }
  }
}
