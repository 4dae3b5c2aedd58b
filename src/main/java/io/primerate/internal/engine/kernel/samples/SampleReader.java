package io.primerate.internal.engine.kernel.samples;

import io.primerate.internal.engine.kernel.Inlining;

/**
 * Reads one sample format into floats or doubles, where full scale is 1. The source has a stride,
 * so that the same pass also takes channels and polyphase rows apart. All these loops add the
 * stride to an index, since C2 makes a multiplication there twice as slow.
 *
 * @param <S> the type of array that holds such samples
 */
public abstract class SampleReader<S> {
  /** Larger input is limited to this, so that no sum overflows. */
  public static final float LOUDEST = 1e30f;

  SampleReader() {}

  abstract void toFloats(S from, int at, int stride, float[] to, int toAt, int count);

  abstract void toDoubles(S from, int at, int stride, double[] to, int toAt, int count);

  /** Reads into an array of floats or of doubles. */
  public final void read(S from, int at, int stride, Object to, int toAt, int count) {
    readApart(Inlining.HOPS, from, at, stride, to, toAt, count);
  }

  private void readApart(int hops, S from, int at, int stride, Object to, int toAt, int count) {
    if (hops > 0) {
      readApart(hops - 1, from, at, stride, to, toAt, count);
    } else if (to instanceof float[] floats) {
      toFloats(from, at, stride, floats, toAt, count);
    } else {
      toDoubles(from, at, stride, (double[]) to, toAt, count);
    }
  }

  /** Limits a sample, and makes silence of one that is not finite. */
  static double tame(double sample) {
    if (Math.abs(sample) <= LOUDEST) {
      return sample;
    }
    return Double.isFinite(sample) ? Math.copySign(LOUDEST, sample) : 0;
  }

  static float tame(float sample) {
    return Math.abs(sample) <= LOUDEST ? sample : (float) tame((double) sample);
  }
}
