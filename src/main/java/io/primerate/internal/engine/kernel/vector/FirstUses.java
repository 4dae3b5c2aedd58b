package io.primerate.internal.engine.kernel.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Uses each operation of our loops for the first time, one a call. A first use links a few lambdas
 * inside the Vector API, so the first run of a whole loop would hold its caller for 30 ms.
 */
@SuppressWarnings({"CheckReturnValue", "ReturnValueIgnored"})
final class FirstUses {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final int ROOM = 64;

  private FirstUses() {}

  /** Makes one use, counted from 0, or returns false if there is none of this number. */
  static boolean make(int use) {
    switch (use) {
      case 0 -> floats();
      case 1 -> FloatVector.broadcast(FLOATS, 1).add(FloatVector.zero(FLOATS));
      case 2 -> floats().fma(floats(), floats());
      case 3 -> floats().mul(floats()).neg().sub(floats()).intoArray(new float[ROOM], 0);
      case 4 -> doubles();
      case 5 -> DoubleVector.broadcast(DOUBLES, 1).add(DoubleVector.zero(DOUBLES));
      case 6 -> doubles().fma(doubles(), doubles());
      case 7 -> doubles().mul(doubles()).neg().sub(doubles()).intoArray(new double[ROOM], 0);
      case 8 -> ints().add(IntVector.zero(INTS)).and(1);
      case 9 -> ints().lanewise(LSHL, 1).lanewise(ASHR, 1).lanewise(LSHL, ints());
      case 10 -> ints().sub(1).or(ints()).min(1).reduceLanes(OR);
      case 11 -> bytes().intoArray(new byte[ROOM], 0);
      case 12 -> VectorShuffle.fromArray(INTS, new int[ROOM], 0);
      case 13 -> bytes().reinterpretAsInts();
      case 14 -> ints().reinterpretAsBytes();
      case 15 -> floats().reinterpretAsInts().reinterpretAsFloats();
      case 16 -> VectorMask.fromArray(INTS, new boolean[ROOM], 0);
      case 17 -> ints().blend(ints(), VectorMask.fromArray(INTS, new boolean[ROOM], 0));
      case 18 -> floats().blend(floats(), VectorMask.fromArray(FLOATS, new boolean[ROOM], 0));
      case 19 -> VectorShuffle.fromArray(INTS, new int[ROOM], 0).laneIsValid();
      case 20 -> ints().rearrange(VectorShuffle.fromArray(INTS, new int[ROOM], 0));
      case 21 -> floats().rearrange(VectorShuffle.fromArray(FLOATS, new int[ROOM], 0));
      case 22 -> ints().convertShape(I2F, FLOATS, 0);
      case 23 -> floats().reinterpretAsBytes();
      case 24 -> Widths.widen(new float[ROOM], new double[ROOM], 0, 1);
      case 25 -> Widths.narrow(new double[ROOM], 0, 0, new float[ROOM], 0, 1);
      case 26 -> doubles().blend(doubles(), VectorMask.fromLong(DOUBLES, 1));
      case 27 -> doubles().rearrange(VectorShuffle.fromArray(DOUBLES, new int[ROOM], 0));
      default -> {
        return false;
      }
    }
    return true;
  }

  private static FloatVector floats() {
    return FloatVector.fromArray(FLOATS, new float[ROOM], 0);
  }

  private static DoubleVector doubles() {
    return DoubleVector.fromArray(DOUBLES, new double[ROOM], 0);
  }

  private static IntVector ints() {
    return IntVector.fromArray(INTS, new int[ROOM], 0);
  }

  private static ByteVector bytes() {
    return ByteVector.fromArray(BYTES, new byte[ROOM], 0);
  }
}
