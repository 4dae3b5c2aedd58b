package io.primerate.internal.engine.kernel.samples;

import io.primerate.internal.engine.kernel.EmptyCalls;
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

  /** A number whose last bit stands for the least step of {@link #fraction}. */
  private static final double CARRIER = 0x1.8p52 * 0x1p-31;

  private static final long CARRIER_BITS = Double.doubleToRawLongBits(CARRIER);

  /** Those that are still to be made. Threads race on this, which is harmless. */
  private int emptyReads = EmptyCalls.COUNT;

  SampleReader() {}

  abstract void toFloats(S from, int at, int stride, float[] to, int toAt, int count);

  abstract void toDoubles(S from, int at, int stride, double[] to, int toAt, int count);

  /** Reads into an array of floats or of doubles. */
  public final void read(S from, int at, int stride, Object to, int toAt, int count) {
    for (; emptyReads > 0; emptyReads--) {
      readApart(0, from, at, stride, to, toAt, 0);
    }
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

  /**
   * An int as a part of its full scale. With a cast, JDK 17 makes each sample wait for the one
   * before. So the int is added to the low bits of a large number, which is then taken away.
   */
  static double fraction(int word) {
    return Double.longBitsToDouble(CARRIER_BITS + word) - CARRIER;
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
