package io.primerate.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any ratio in vectors of doubles. Each lane is one output, and each input goes to all lanes, so
 * nothing has to be shuffled.
 */
final class VectorDoubleFir extends TiledFir<double[]> {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  VectorDoubleFir(PhaseTable table) {
    super(table, LANES, Precision.DOUBLE);
  }

  @Override
  void runFour(Tile<double[]> tile, double[] in, int inAt, double[] out, int outAt, int last) {
    double[] weights = tile.weights();
    int in1 = Math.min(1, last) * inputStride;
    int in2 = Math.min(2, last) * inputStride;
    int in3 = last * inputStride;
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    int x = inAt + tile.first();
    for (int row = 0; row < tile.rising(); row++) {
      DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, row * LANES);
      sum0 = sum0.add(weight.mul(in[x + row]));
      sum1 = sum1.add(weight.mul(in[x + in1 + row]));
      sum2 = sum2.add(weight.mul(in[x + in2 + row]));
      sum3 = sum3.add(weight.mul(in[x + in3 + row]));
    }
    x = inAt + tile.last() + tile.rising();
    for (int row = tile.rising(); row < tile.rising() + tile.falling(); row++) {
      DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, row * LANES);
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
