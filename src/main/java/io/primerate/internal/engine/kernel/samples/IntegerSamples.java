package io.primerate.internal.engine.kernel.samples;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Integers of any width, sign and byte order. Each is read as a whole word, so the buffer needs
 * three more bytes after the last.
 */
@SuppressWarnings("ByteBufferBackingArray") // these buffers wrap whole arrays
final class IntegerSamples extends SampleFormat<ByteBuffer> {
  /** Streams share a format, so that only the first makes its empty calls. */
  private static final Map<Object, IntegerSamples> KNOWN = new ConcurrentHashMap<>();

  private final Rounder rounder;
  private final int width;
  private final boolean bigEndian;
  private final int signFlip;

  /** Together, these leave only a sample's own bytes, at the top of the word that starts there. */
  private final int shift;

  private final int mask;

  /**
   * True for the usual 24 bits, which are read a third faster without the mask and the sign flip.
   */
  private final boolean onlyShifts;

  /** Integers of {@code bits} bits, at the top of a container of {@code width} bytes. */
  static SampleFormat<ByteBuffer> of(int bits, int width, boolean signed, boolean bigEndian) {
    Object key = Arrays.asList(bits, width, signed, bigEndian);
    IntegerSamples made = new IntegerSamples(bits, width, signed, bigEndian);
    IntegerSamples earlier = KNOWN.putIfAbsent(key, made);
    return earlier == null ? made : earlier;
  }

  private IntegerSamples(int bits, int width, boolean signed, boolean bigEndian) {
    this.width = width;
    this.bigEndian = bigEndian;
    rounder = new Rounder(bits);
    signFlip = signed ? 0 : Integer.MIN_VALUE;
    int unused = Integer.SIZE - Byte.SIZE * width;
    shift = bigEndian ? 0 : unused;
    mask = -1 << unused;
    onlyShifts = !bigEndian && signFlip == 0;
  }

  @Override
  public int bits() {
    return rounder.bits();
  }

  @Override
  void toFloats(ByteBuffer from, int at, int stride, float[] to, int toAt, int count) {
    if (onlyShifts) {
      for (int i = toAt, k = at * width, step = stride * width; i < toAt + count; i++, k += step) {
        to[i] = (from.getInt(k) << shift) * 0x1p-31f;
      }
      return;
    }
    for (int i = toAt, k = at * width, step = stride * width; i < toAt + count; i++, k += step) {
      to[i] = ((from.getInt(k) << shift & mask) ^ signFlip) * 0x1p-31f;
    }
  }

  @Override
  void toDoubles(ByteBuffer from, int at, int stride, double[] to, int toAt, int count) {
    if (onlyShifts) {
      for (int i = toAt, k = at * width, step = stride * width; i < toAt + count; i++, k += step) {
        to[i] = fraction(from.getInt(k) << shift);
      }
      return;
    }
    for (int i = toAt, k = at * width, step = stride * width; i < toAt + count; i++, k += step) {
      to[i] = fraction((from.getInt(k) << shift & mask) ^ signFlip);
    }
  }

  @Override
  int fromFloats(float[] from, int fromAt, ByteBuffer to, int at, int stride, int count) {
    byte[] bytes = to.array();
    int clipped = 0;
    for (int i = fromAt, k = at * width, step = stride * width;
        i < fromAt + count;
        i++, k += step) {
      clipped += put(from[i], bytes, k);
    }
    return clipped;
  }

  @Override
  int fromDoubles(double[] from, int fromAt, ByteBuffer to, int at, int stride, int count) {
    byte[] bytes = to.array();
    int clipped = 0;
    for (int i = fromAt, k = at * width, step = stride * width;
        i < fromAt + count;
        i++, k += step) {
      clipped += put(from[i], bytes, k);
    }
    return clipped;
  }

  private int put(double sample, byte[] bytes, int at) {
    long step = rounder.nearest(sample);
    boolean clips = rounder.clips(step);
    int word =
        (int) (clips ? rounder.limit(sample) : step) << (Integer.SIZE - rounder.bits()) ^ signFlip;
    int top = bigEndian ? at : at + width - 1;
    int next = bigEndian ? 1 : -1;
    // Written out, since so short a loop would cost more than its body.
    bytes[top] = (byte) (word >> 24);
    if (width > 1) {
      bytes[top + next] = (byte) (word >> 16);
    }
    if (width > 2) {
      bytes[top + 2 * next] = (byte) (word >> 8);
    }
    if (width > 3) {
      bytes[top + 3 * next] = (byte) word;
    }
    return clips ? 1 : 0;
  }
}
