package io.primerate.internal.pcm;

/** Reads floats from their bits, where a whole block can be checked for less than each sample. */
final class FloatBitsDecoder extends Decoder<int[]> {
  /** The top bit of the exponent, which is only set from a magnitude of 2 up, and for NaN. */
  private static final int LOUD = 1 << 30;

  @Override
  void read(int[] from, int at, int stride, float[] to, int toAt, int count) {
    int seen = 0;
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      seen |= from[k];
      to[i] = Float.intBitsToFloat(from[k]);
    }
    for (int i = toAt; (seen & LOUD) != 0 && i < toAt + count; i++) {
      to[i] = tame(to[i]);
    }
  }

  @Override
  void read(int[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = tame(Float.intBitsToFloat(from[k]));
    }
  }
}
