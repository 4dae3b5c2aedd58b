package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Precision;
import java.nio.LongBuffer;

/** Reads floats that need no taming, which is much cheaper to see for a block than for each. */
final class QuietFloatDecoder extends Decoder<float[]> {
  static final Decoder<float[]> INSTANCE = new QuietFloatDecoder();

  /**
   * The top bit of the exponent in two floats. It is only set from a magnitude of 2 up, and for
   * NaN.
   */
  private static final long LOUD = 0x4000_0000_4000_0000L;

  /**
   * Whether this may read so many floats, from the first given. A few of their neighbours may have
   * a say. C2 takes the index checks of such a buffer out of the loop, unlike those of bytes.
   */
  static boolean suits(LongBuffer pairs, int first, int count) {
    int start = first / 2;
    int end = (first + count + 1) / 2;
    // Two halves side by side do not wait for each other.
    int half = (end - start + 1) / 2;
    long low = 0;
    long high = 0;
    for (int i = 0; i < half; i++) {
      low |= pairs.get(start + i);
      high |= pairs.get(end - half + i);
    }
    return ((low | high) & LOUD) == 0;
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
