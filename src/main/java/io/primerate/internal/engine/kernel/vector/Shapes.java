package io.primerate.internal.engine.kernel.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors that the decoder and the encoder work in, and their exact classes; see
 * docs/contributing.md.
 */
final class Shapes {
  static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  static final Class<? extends ByteVector> AS_BYTES =
      BYTES.vectorType().asSubclass(ByteVector.class);
  static final Class<? extends IntVector> AS_INTS = INTS.vectorType().asSubclass(IntVector.class);
  static final Class<? extends FloatVector> AS_FLOATS =
      FLOATS.vectorType().asSubclass(FloatVector.class);

  /** The bytes of a vector, and its ints or floats. */
  static final int SIZE = BYTES.length();

  static final int LANES = FLOATS.length();

  private Shapes() {}
}
