package io.primerate.internal.pcm;

/** Samples as floats. */
final class FloatCodec extends Codec<float[]> {
  /** Not a constant, or the compiler would leave it out. */
  @SuppressWarnings("FieldCanBeStatic")
  private final double negativeZero = Math.copySign(0.0, -1);

  @Override
  int bits() {
    return 0;
  }

  @Override
  void read(float[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = tame(from[k]);
    }
  }

  @Override
  void read(float[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = tame(from[k]);
    }
  }

  @Override
  int write(float[] from, int fromAt, float[] to, int at, int stride, int count) {
    if (stride == 1) {
      System.arraycopy(from, fromAt, to, at, count);
      return 0;
    }
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      to[k] = from[i];
    }
    return 0;
  }

  @Override
  int write(double[] from, int fromAt, float[] to, int at, int stride, int count) {
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      // The addition changes nothing. Without it, JDK 17 makes each conversion wait for the last.
      to[k] = (float) (from[i] + negativeZero);
    }
    return 0;
  }
}
