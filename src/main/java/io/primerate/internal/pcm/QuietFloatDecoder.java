package io.primerate.internal.pcm;

import io.primerate.internal.kernel.Precision;
import java.nio.ByteBuffer;

/** Reads floats that need no taming, which is much cheaper to see for a block than for each. */
final class QuietFloatDecoder extends Decoder<float[]> {
  static final Decoder<float[]> INSTANCE = new QuietFloatDecoder();

  /**
   * The top bit of the exponent in two floats. It is only set from a magnitude of 2 up, and for
   * NaN.
   */
  private static final long LOUD = 0x4000_0000_4000_0000L;

  /** Whether this may read so many floats of the bytes, from the first given. */
  static boolean suits(ByteBuffer floats, int first, int count) {
    int end = (first + count) * Float.BYTES;
    int at = first * Float.BYTES;
    long seen = 0;
    for (; at <= end - 4 * Long.BYTES; at += 4 * Long.BYTES) {
      seen |=
          (floats.getLong(at) | floats.getLong(at + 8))
              | (floats.getLong(at + 16) | floats.getLong(at + 24));
    }
    for (; at < end; at += Float.BYTES) {
      seen |= floats.getInt(at) & 0xFFFF_FFFFL;
    }
    return (seen & LOUD) == 0;
  }

  @Override
  void read(float[] from, int at, int stride, float[] to, int toAt, int count) {
    if (stride == 1) {
      System.arraycopy(from, at, to, toAt, count);
    } else {
      Precision.FLOAT.copy(from, at, stride, to, toAt, 1, count);
    }
  }

  @Override
  void read(float[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = from[k];
    }
  }
}
