package io.primerate.internal.engine.kernel.samples;

import io.primerate.internal.engine.kernel.Precision;
import java.nio.LongBuffer;

/**
 * Reads floats that are known to be finite and not huge. Checking a whole block for that is much
 * cheaper than checking each sample as it is copied.
 */
final class QuietFloats extends SampleReader<float[]> {
  /** The only one. */
  static final SampleReader<float[]> INSTANCE = new QuietFloats();

  /**
   * The top bit of the exponent in two floats. It is only set from a magnitude of 2 up, and for
   * NaN.
   */
  private static final long LOUD = 0x4000_0000_4000_0000L;

  /**
   * Whether {@code count} floats from index {@code first} on are all finite and below 2 in
   * magnitude. A loud neighbour may make it say no. They come as pairs, in a buffer whose index
   * checks C2 takes out of the loop, which it does not do for a {@code ByteBuffer}.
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
  void toFloats(float[] from, int at, int stride, float[] to, int toAt, int count) {
    if (stride == 1) {
      System.arraycopy(from, at, to, toAt, count);
    } else {
      Precision.FLOAT.copy(from, at, stride, to, toAt, 1, count);
    }
  }

  @Override
  void toDoubles(float[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = from[k];
    }
  }
}
