package io.primerate.internal.engine.pcm;

/** Reads frames of two shorts, each as one int, and gives their mean: the commonest mix. */
final class StereoMeanDecoder extends Decoder<int[]> {
  static final Decoder<int[]> INSTANCE = new StereoMeanDecoder();

  @Override
  void read(int[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = ((short) from[k] + (from[k] >> Short.SIZE)) * 0x1p-16f;
    }
  }

  @Override
  void read(int[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = ((short) from[k] + (from[k] >> Short.SIZE)) * 0x1p-16;
    }
  }
}
