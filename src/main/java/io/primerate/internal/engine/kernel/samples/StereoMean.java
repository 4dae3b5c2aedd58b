package io.primerate.internal.engine.kernel.samples;

/** Reads frames of two shorts, each as one int, and gives their mean: the commonest mix. */
final class StereoMean extends SampleReader<int[]> {
  /** The only one. */
  static final SampleReader<int[]> INSTANCE = new StereoMean();

  /** A float whose last bit is half a short's step, for the reason that {@link #fraction} gives. */
  private static final float CARRIER = ShortSamples.ROUNDER / 2;

  private static final int CARRIER_BITS = Float.floatToRawIntBits(CARRIER);

  @Override
  void toFloats(int[] from, int at, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      int sum = (short) from[k] + (from[k] >> Short.SIZE);
      to[i] = Float.intBitsToFloat(CARRIER_BITS + sum) - CARRIER;
    }
  }

  @Override
  void toDoubles(int[] from, int at, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, k = at; i < toAt + count; i++, k += stride) {
      int sum = (short) from[k] + (from[k] >> Short.SIZE);
      to[i] = fraction(sum << (Short.SIZE - 1));
    }
  }
}
