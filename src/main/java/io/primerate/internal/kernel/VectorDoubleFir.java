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

  /** Several rows a round: JDK 17 does not unroll this loop, and its overhead would show. */
  @Override
  void rise(Tile<double[]> tile, double[] in, int inAt, double[] out, int outAt, int last) {
    double[] weights = tile.weights();
    int x0 = inAt + tile.first();
    int x1 = x0 + Math.min(1, last) * inputStride;
    int x2 = x0 + Math.min(2, last) * inputStride;
    int x3 = x0 + last * inputStride;
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int row = 0; row < tile.rising(); row += Tile.ROUND) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, weights, row * LANES);
      DoubleVector b = DoubleVector.fromArray(SPECIES, weights, row * LANES + LANES);
      sum0 = sum0.add(a.mul(in[x0 + row])).add(b.mul(in[x0 + row + 1]));
      sum1 = sum1.add(a.mul(in[x1 + row])).add(b.mul(in[x1 + row + 1]));
      sum2 = sum2.add(a.mul(in[x2 + row])).add(b.mul(in[x2 + row + 1]));
      sum3 = sum3.add(a.mul(in[x3 + row])).add(b.mul(in[x3 + row + 1]));
    }
    sum0.intoArray(out, outAt);
    sum1.intoArray(out, outAt + Math.min(1, last) * outputStride);
    sum2.intoArray(out, outAt + Math.min(2, last) * outputStride);
    sum3.intoArray(out, outAt + last * outputStride);
  }

  @Override
  void fall(Tile<double[]> tile, double[] in, int inAt, double[] out, int outAt, int last) {
    double[] weights = tile.weights();
    int x0 = inAt + tile.last() + tile.rising();
    int x1 = x0 + Math.min(1, last) * inputStride;
    int x2 = x0 + Math.min(2, last) * inputStride;
    int x3 = x0 + last * inputStride;
    int y1 = outAt + Math.min(1, last) * outputStride;
    int y2 = outAt + Math.min(2, last) * outputStride;
    int y3 = outAt + last * outputStride;
    DoubleVector sum0 = DoubleVector.fromArray(SPECIES, out, outAt);
    DoubleVector sum1 = DoubleVector.fromArray(SPECIES, out, y1);
    DoubleVector sum2 = DoubleVector.fromArray(SPECIES, out, y2);
    DoubleVector sum3 = DoubleVector.fromArray(SPECIES, out, y3);
    for (int row = tile.rising(); row < tile.rising() + tile.falling(); row += Tile.ROUND) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, weights, row * LANES);
      DoubleVector b = DoubleVector.fromArray(SPECIES, weights, row * LANES + LANES);
      sum0 = sum0.add(a.mul(in[x0 - row])).add(b.mul(in[x0 - row - 1]));
      sum1 = sum1.add(a.mul(in[x1 - row])).add(b.mul(in[x1 - row - 1]));
      sum2 = sum2.add(a.mul(in[x2 - row])).add(b.mul(in[x2 - row - 1]));
      sum3 = sum3.add(a.mul(in[x3 - row])).add(b.mul(in[x3 - row - 1]));
    }
    sum0.intoArray(out, outAt);
    sum1.intoArray(out, y1);
    sum2.intoArray(out, y2);
    sum3.intoArray(out, y3);
  }
}
