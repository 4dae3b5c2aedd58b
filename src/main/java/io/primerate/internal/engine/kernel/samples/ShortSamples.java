package io.primerate.internal.engine.kernel.samples;

/** Samples as shorts, with 32768 as full scale. */
public final class ShortSamples extends SampleFormat<short[]> {
  /** The only one. */
  public static final SampleFormat<short[]> INSTANCE = new ShortSamples();

  private static final float STEP = 0x1p-15f;

  /** Adding this leaves a sample's nearest step in the low bits of the sum. */
  public static final float ROUNDER = 0x1.8p23f * STEP;

  static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  private ShortSamples() {}

  @Override
  public int bits() {
    return Short.SIZE;
  }

  /** This rounds in reverse, for the reason that {@link #fraction} gives. */
  @Override
  void toFloats(short[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = Float.intBitsToFloat(ROUNDER_BITS + from[k]) - ROUNDER;
    }
  }

  @Override
  void toDoubles(short[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = fraction(from[k] << Short.SIZE);
    }
  }

  /** A test of each sample would be slow, so a block in which any clips is written again. */
  @Override
  int fromFloats(float[] from, int fromAt, short[] to, int at, int stride, int count) {
    int offsets = 0;
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      int bits = Float.floatToRawIntBits(from[i] + ROUNDER);
      offsets |= bits - ROUNDER_BITS - Short.MIN_VALUE;
      to[k] = (short) bits;
    }
    return offsets >>> Short.SIZE == 0 ? 0 : saturate(from, fromAt, to, at, stride, count);
  }

  private static int saturate(float[] from, int fromAt, short[] to, int at, int stride, int count) {
    int clipped = 0;
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      if (Rounder.SHORTS.clips(Rounder.SHORTS.nearest(from[i]))) {
        to[k] = (short) Rounder.SHORTS.limit(from[i]);
        clipped++;
      }
    }
    return clipped;
  }

  @Override
  int fromDoubles(double[] from, int fromAt, short[] to, int at, int stride, int count) {
    int clipped = 0;
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      long step = Rounder.SHORTS.nearest(from[i]);
      if (Rounder.SHORTS.clips(step)) {
        step = Rounder.SHORTS.limit(from[i]);
        clipped++;
      }
      to[k] = (short) step;
    }
    return clipped;
  }
}
