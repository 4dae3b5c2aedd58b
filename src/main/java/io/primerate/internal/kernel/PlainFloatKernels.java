package io.primerate.internal.kernel;

/** Float kernels that need no JVM flag. */
class PlainFloatKernels implements Kernels<float[]> {
  static final float SHORT_SCALE = 32768;

  /** Adding this leaves a sample's nearest 16-bit step in the low bits of the sum. */
  static final float ROUNDER = 0x1.8p23f / SHORT_SCALE;

  static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  @Override
  public final float[] allocate(int length) {
    return new float[length];
  }

  @Override
  public FirKernel<float[]> fir(PhaseTable table) {
    if (RowFir.suits(table)) {
      return new RowFir(table);
    }
    return SlotFir.suits(table) ? new SlotFir(table) : new ScalarFloatFir(table);
  }

  @Override
  public void zip(
      float[] even, int evenAt, float[] odd, int oddAt, float[] out, int outAt, int pairs) {
    for (int i = 0; i < pairs; i++) {
      out[outAt + 2 * i] = even[evenAt + i];
      out[outAt + 2 * i + 1] = odd[oddAt + i];
    }
  }

  @Override
  public void unzip(
      float[] in, int inAt, float[] even, int evenAt, float[] odd, int oddAt, int pairs) {
    for (int i = 0; i < pairs; i++) {
      even[evenAt + i] = in[inAt + 2 * i];
      odd[oddAt + i] = in[inAt + 2 * i + 1];
    }
  }

  @Override
  public void addHalf(float[] in, float[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += 0.5f * in[i];
    }
  }

  @Override
  public void load(float[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    Strided.gather(from, fromAt, stride, to, toAt, count);
    // One test for eight samples. The last may reach into the margin, which is finite.
    for (int i = toAt; i < toAt + count; i += 8) {
      float low =
          Math.abs(to[i]) + Math.abs(to[i + 1]) + (Math.abs(to[i + 2]) + Math.abs(to[i + 3]));
      float high =
          Math.abs(to[i + 4]) + Math.abs(to[i + 5]) + (Math.abs(to[i + 6]) + Math.abs(to[i + 7]));
      if (!(low + high <= LOUDEST)) {
        for (int k = i; k < i + 8; k++) {
          to[k] = (float) PlainDoubleKernels.tame(to[k]);
        }
      }
    }
  }

  @Override
  public final void load(double[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, at = fromAt; i < toAt + count; i++, at += stride) {
      to[i] = (float) PlainDoubleKernels.tame(from[at]);
    }
  }

  @Override
  public void load(short[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    for (int i = toAt, at = fromAt; i < toAt + count; i++, at += stride) {
      to[i] = from[at] * (1 / SHORT_SCALE);
    }
  }

  @Override
  public final void store(float[] from, int fromAt, float[] to, int toAt, int stride, int count) {
    Strided.scatter(from, fromAt, to, toAt, stride, count);
  }

  @Override
  public final void store(float[] from, int fromAt, double[] to, int toAt, int stride, int count) {
    for (int i = fromAt, at = toAt; i < fromAt + count; i++, at += stride) {
      to[at] = from[i];
    }
  }

  @Override
  public int store(float[] from, int fromAt, short[] to, int toAt, int stride, int count) {
    int clipped = 0;
    for (int i = fromAt, at = toAt; i < fromAt + count; i++, at += stride) {
      float sample = from[i];
      int rounded = Float.floatToRawIntBits(sample + ROUNDER) - ROUNDER_BITS;
      if (rounded != (short) rounded) {
        rounded = sample < 0 ? Short.MIN_VALUE : Short.MAX_VALUE;
        clipped++;
      }
      to[at] = (short) rounded;
    }
    return clipped;
  }
}
