package io.primerate.internal.kernel;

/** Any ratio in scalar doubles. */
final class ScalarDoubleFir extends TiledFir<double[]> {
  ScalarDoubleFir(PhaseTable table) {
    super(table, 1, Precision.DOUBLE);
  }

  @Override
  void runFour(Tile<double[]> tile, double[] in, int inAt, double[] out, int outAt, int last) {
    double[] weights = tile.weights();
    int in1 = Math.min(1, last) * inputStride;
    int in2 = Math.min(2, last) * inputStride;
    int in3 = last * inputStride;
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int x = inAt + tile.first();
    for (int row = 0; row < tile.rising(); row++) {
      double weight = weights[row];
      sum0 += weight * in[x + row];
      sum1 += weight * in[x + in1 + row];
      sum2 += weight * in[x + in2 + row];
      sum3 += weight * in[x + in3 + row];
    }
    x = inAt + tile.last() + tile.rising();
    for (int row = tile.rising(); row < weights.length; row++) {
      double weight = weights[row];
      sum0 += weight * in[x - row];
      sum1 += weight * in[x + in1 - row];
      sum2 += weight * in[x + in2 - row];
      sum3 += weight * in[x + in3 - row];
    }
    out[outAt] = sum0;
    out[outAt + Math.min(1, last) * outputStride] = sum1;
    out[outAt + Math.min(2, last) * outputStride] = sum2;
    out[outAt + last * outputStride] = sum3;
  }
}
