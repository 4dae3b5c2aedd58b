package io.primerate.internal.engine.kernel.samples;

/** Samples as floats. */
public final class FloatSamples extends SampleFormat<float[]> {
  /** The only one. */
  public static final SampleFormat<float[]> INSTANCE = new FloatSamples();

  private FloatSamples() {}

  @Override
  public int bits() {
    return 0;
  }

  @Override
  void toFloats(float[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = tame(from[k]);
    }
  }

  @Override
  void toDoubles(float[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = tame(from[k]);
    }
  }

  @Override
  int fromFloats(float[] from, int fromAt, float[] to, int at, int stride, int count) {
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
   * A cast waits for the last value in its register. Two at a time need two registers, which buys a
   * tenth of a job that interpolates.
   */
  @Override
  int fromDoubles(double[] from, int fromAt, float[] to, int at, int stride, int count) {
    int last = fromAt + count - 1;
    for (int i = fromAt, k = at; i < last; i += 2, k += 2 * stride) {
      float first = (float) from[i];
      float second = (float) from[i + 1];
      to[k] = first;
      to[k + stride] = second;
    }
    if (count % 2 == 1) {
      to[at + (count - 1) * stride] = (float) from[last];
    }
    return 0;
  }
}
