package io.primerate.internal.engine.kernel.samples;

import io.primerate.internal.engine.kernel.Precision;

/** Samples as doubles. */
public final class DoubleSamples extends SampleFormat<double[]> {
  /** The only one. */
  public static final SampleFormat<double[]> INSTANCE = new DoubleSamples();

  private DoubleSamples() {}

  @Override
  public int bits() {
    return 0;
  }

  @Override
  void toFloats(double[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = (float) tame(from[k]);
    }
  }

  @Override
  void toDoubles(double[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = tame(from[k]);
    }
  }

  @Override
  int fromFloats(float[] from, int fromAt, double[] to, int at, int stride, int count) {
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      to[k] = from[i];
    }
    return 0;
  }

  @Override
  int fromDoubles(double[] from, int fromAt, double[] to, int at, int stride, int count) {
    Precision.DOUBLE.copy(from, fromAt, 1, to, at, stride, count);
    return 0;
  }
}
