package io.primerate.internal.engine.kernel.samples;

/** Samples of 24 bits as ints, with 8,388,608 as full scale. */
public final class Int24Samples extends SampleFormat<int[]> {
  /** The only one. */
  public static final SampleFormat<int[]> INSTANCE = new Int24Samples();

  private static final Rounder ROUNDER = new Rounder(24);
  private static final float STEP = 0x1p-23f;

  private Int24Samples() {}

  @Override
  public int bits() {
    return ROUNDER.bits();
  }

  @Override
  void toFloats(int[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = from[k] * STEP;
    }
  }

  @Override
  void toDoubles(int[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      to[i] = fraction(from[k]) * (1 << Byte.SIZE);
    }
  }

  @Override
  int fromFloats(float[] from, int fromAt, int[] to, int at, int stride, int count) {
    int clipped = 0;
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      clipped += put(from[i], to, k);
    }
    return clipped;
  }

  @Override
  int fromDoubles(double[] from, int fromAt, int[] to, int at, int stride, int count) {
    int clipped = 0;
    for (int i = fromAt, k = at; i < fromAt + count; i++, k += stride) {
      clipped += put(from[i], to, k);
    }
    return clipped;
  }

  private static int put(double sample, int[] to, int at) {
    long step = ROUNDER.nearest(sample);
    boolean clips = ROUNDER.clips(step);
    to[at] = (int) (clips ? ROUNDER.limit(sample) : step);
    return clips ? 1 : 0;
  }
}
