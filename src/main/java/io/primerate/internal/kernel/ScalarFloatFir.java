package io.primerate.internal.kernel;

/** Any ratio in scalar floats. */
final class ScalarFloatFir extends TiledFir<float[]> {
  ScalarFloatFir(PhaseTable table) {
    super(table, 1, Precision.FLOAT);
  }

  @Override
  void rise(Tile<float[]> tile, float[] in, int inAt, float[] out, int outAt, int last) {
    for (int period = 0; period <= last; period++) {
      out[outAt + period * outputStride] = 0;
    }
    add(tile.weights(), 0, tile.rising(), in, inAt + tile.first(), 1, out, outAt, last);
  }

  @Override
  void fall(Tile<float[]> tile, float[] in, int inAt, float[] out, int outAt, int last) {
    add(
        tile.weights(),
        tile.rising(),
        tile.weights().length,
        in,
        inAt + tile.last(),
        -1,
        out,
        outAt,
        last);
  }

  private void add(
      float[] weights,
      int from,
      int to,
      float[] in,
      int inAt,
      int step,
      float[] out,
      int outAt,
      int last) {
    int in1 = Math.min(1, last) * inputStride;
    int in2 = Math.min(2, last) * inputStride;
    int in3 = last * inputStride;
    int y1 = outAt + Math.min(1, last) * outputStride;
    int y2 = outAt + Math.min(2, last) * outputStride;
    int y3 = outAt + last * outputStride;
    float sum0 = out[outAt];
    float sum1 = out[y1];
    float sum2 = out[y2];
    float sum3 = out[y3];
    for (int row = from, x = inAt; row < to; row++, x += step) {
      float weight = weights[row];
      sum0 += weight * in[x];
      sum1 += weight * in[x + in1];
      sum2 += weight * in[x + in2];
      sum3 += weight * in[x + in3];
    }
    out[outAt] = sum0;
    out[y1] = sum1;
    out[y2] = sum2;
    out[y3] = sum3;
  }
}
