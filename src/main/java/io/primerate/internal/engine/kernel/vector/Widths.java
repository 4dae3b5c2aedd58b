package io.primerate.internal.engine.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Copies between floats and doubles, in whole vectors. The decoder and the encoder work in floats,
 * and so serve a plan in doubles too.
 */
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

  static void widen(float[] from, double[] to, int toAt, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector floats = AS_FLOATS.cast(FloatVector.fromArray(FLOATS, from, i));
      AS_DOUBLES.cast(floats.convertShape(VectorOperators.F2D, DOUBLES, 0)).intoArray(to, toAt + i);
    }
  }

  /**
   * Adds the rounder and takes it away again, which rounds each sample to the rounder's last bit
   * while it is still a double. A rounder of -0.0 changes nothing.
   */
  static void narrow(double[] from, int at, double rounder, float[] to, int toAt, int count) {
    double back = Math.abs(rounder);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector rounded =
          AS_DOUBLES.cast(DoubleVector.fromArray(DOUBLES, from, at + i)).add(rounder).sub(back);
      AS_FLOATS.cast(rounded.convertShape(VectorOperators.D2F, FLOATS, 0)).intoArray(to, toAt + i);
    }
  }
}
