package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Inlining;

/**
 * One sample format on its way into the filters, where full scale is 1. The outer side has a
 * stride, so that one pass also takes channels and polyphase rows apart. That index is stepped,
 * since C2 makes a product twice as slow.
 *
 * <p>Each format hands itself out as this type or as a {@link Codec}. The verifier would otherwise
 * load all of them in every cold start.
 *
 * @param <S> the type of array that holds such samples
 */
public abstract class Decoder<S> {
  /** Larger input is limited to this, so that no sum overflows. */
  public static final float LOUDEST = 1e30f;

  Decoder() {}

  abstract void read(S from, int at, int stride, float[] to, int toAt, int count);

  abstract void read(S from, int at, int stride, double[] to, int toAt, int count);

  /** Reads into floats or doubles. */
  public final void readAny(S from, int at, int stride, Object to, int toAt, int count) {
    readApart(Inlining.HOPS, from, at, stride, to, toAt, count);
  }

  private void readApart(int hops, S from, int at, int stride, Object to, int toAt, int count) {
    if (hops > 0) {
      readApart(hops - 1, from, at, stride, to, toAt, count);
    } else if (to instanceof float[] floats) {
      read(from, at, stride, floats, toAt, count);
    } else {
      read(from, at, stride, (double[]) to, toAt, count);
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
