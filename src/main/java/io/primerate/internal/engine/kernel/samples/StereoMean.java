package io.primerate.internal.engine.kernel.samples;

/** Reads frames of two shorts, each as one int, and gives their mean: the commonest mix. */
final class StereoMean extends SampleReader<int[]> {
  /** The only one. */
  static final SampleReader<int[]> INSTANCE = new StereoMean();

  @Override
  void toFloats(int[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = ((short) from[k] + (from[k] >> Short.SIZE)) * 0x1p-16f;
    }
  }

  @Override
  void toDoubles(int[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = ((short) from[k] + (from[k] >> Short.SIZE)) * 0x1p-16;
    }
  }
}
