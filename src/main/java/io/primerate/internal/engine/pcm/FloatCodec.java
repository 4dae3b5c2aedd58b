package io.primerate.internal.engine.pcm;

/** Samples as floats. */
public final class FloatCodec extends Codec<float[]> {
  /** The only one. */
  public static final Codec<float[]> INSTANCE = new FloatCodec();

  private FloatCodec() {}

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

  /**
   * On x86, a conversion waits for the last value of its register. Four results that are held at
   * once take four registers, and so do not wait for each other.
   */
  @Override
  int write(double[] from, int fromAt, float[] to, int at, int stride, int count) {
    int i = fromAt;
    int k = at;
    for (; i < fromAt + count - 3; i += 4, k += stride) {
      float first = (float) from[i];
      float second = (float) from[i + 1];
      float third = (float) from[i + 2];
      float fourth = (float) from[i + 3];
      to[k] = first;
      to[k += stride] = second;
      to[k += stride] = third;
      to[k += stride] = fourth;
    }
    for (; i < fromAt + count; i++, k += stride) {
      to[k] = (float) from[i];
    }
    return 0;
  }
}
