package io.primerate.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any ratio in vectors of floats. Each lane is one output, and each input goes to all lanes, so
 * nothing has to be shuffled.
 */
final class VectorFloatFir extends TiledFir<float[]> {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  VectorFloatFir(PhaseTable table) {
    super(table, LANES, Precision.FLOAT);
  }

  @Override
  void runFour(Tile<float[]> tile, float[] in, int inAt, float[] out, int outAt, int last) {
    float[] weights = tile.weights();
    int in1 = Math.min(1, last) * inputStride;
    int in2 = Math.min(2, last) * inputStride;
    int in3 = last * inputStride;
    FloatVector sum0 = FloatVector.zero(SPECIES);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    int x = inAt + tile.first();
    for (int row = 0; row < tile.rising(); row++) {
      FloatVector weight = FloatVector.fromArray(SPECIES, weights, row * LANES);
      sum0 = sum0.add(weight.mul(in[x + row]));
      sum1 = sum1.add(weight.mul(in[x + in1 + row]));
      sum2 = sum2.add(weight.mul(in[x + in2 + row]));
      sum3 = sum3.add(weight.mul(in[x + in3 + row]));
    }
    x = inAt + tile.last() + tile.rising();
    for (int row = tile.rising(); row < tile.rising() + tile.falling(); row++) {
      FloatVector weight = FloatVector.fromArray(SPECIES, weights, row * LANES);
      sum0 = sum0.add(weight.mul(in[x - row]));
      sum1 = sum1.add(weight.mul(in[x + in1 - row]));
      sum2 = sum2.add(weight.mul(in[x + in2 - row]));
      sum3 = sum3.add(weight.mul(in[x + in3 - row]));
    }
    sum0.intoArray(out, outAt);
    sum1.intoArray(out, outAt + Math.min(1, last) * outputStride);
    sum2.intoArray(out, outAt + Math.min(2, last) * outputStride);
    sum3.intoArray(out, outAt + last * outputStride);
  }
}
