package io.primerate.internal.kernel;

/** Double kernels that need no JVM flag. */
class PlainDoubleKernels implements Kernels<double[]> {
  static final double SHORT_SCALE = 32768;

  /** Adding this leaves a sample's nearest 16-bit step in the low bits of the sum. */
  static final double ROUNDER = 0x1.8p52 / SHORT_SCALE;

  static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

  static double tame(double sample) {
    if (Math.abs(sample) <= LOUDEST) {
      return sample;
    }
    return Double.isFinite(sample) ? Math.copySign(LOUDEST, sample) : 0;
  }

  @Override
  public final double[] allocate(int length) {
    return new double[length];
  }

  @Override
  public FirKernel<double[]> fir(PhaseTable table) {
    return new ScalarDoubleFir(table);
  }

  @Override
  public final void zip(
      double[] even, int evenAt, double[] odd, int oddAt, double[] out, int outAt, int pairs) {
    for (int i = 0; i < pairs; i++) {
      out[outAt + 2 * i] = even[evenAt + i];
      out[outAt + 2 * i + 1] = odd[oddAt + i];
    }
  }

  @Override
  public final void unzip(
      double[] in, int inAt, double[] even, int evenAt, double[] odd, int oddAt, int pairs) {
    for (int i = 0; i < pairs; i++) {
      even[evenAt + i] = in[inAt + 2 * i];
      odd[oddAt + i] = in[inAt + 2 * i + 1];
    }
  }

  @Override
  public final void addHalf(double[] in, double[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += 0.5 * in[i];
    }
  }

  @Override
  public final void narrow(double[] from, int fromAt, double[] to, int toAt, int count) {
    System.arraycopy(from, fromAt, to, toAt, count);
  }

  @Override
  public void load(float[] from, int fromAt, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, at = fromAt; i < toAt + count; i++, at += stride) {
      to[i] = tame(from[at]);
    }
  }

  @Override
  public final void load(double[] from, int fromAt, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, at = fromAt; i < toAt + count; i++, at += stride) {
      to[i] = tame(from[at]);
    }
  }

  @Override
  public void load(short[] from, int fromAt, int stride, double[] to, int toAt, int count) {
    for (int i = toAt, at = fromAt; i < toAt + count; i++, at += stride) {
      to[i] = from[at] * (1 / SHORT_SCALE);
    }
  }

  @Override
  public void store(double[] from, int fromAt, float[] to, int toAt, int stride, int count) {
    for (int i = fromAt, at = toAt; i < fromAt + count; i++, at += stride) {
      to[at] = (float) from[i];
    }
  }

  @Override
  public final void store(double[] from, int fromAt, double[] to, int toAt, int stride, int count) {
    if (stride == 1) {
      System.arraycopy(from, fromAt, to, toAt, count);
      return;
    }
    for (int i = fromAt, at = toAt; i < fromAt + count; i++, at += stride) {
      to[at] = from[i];
    }
  }

  @Override
  public int store(double[] from, int fromAt, short[] to, int toAt, int stride, int count) {
    int clipped = 0;
    for (int i = fromAt, at = toAt; i < fromAt + count; i++, at += stride) {
      double sample = from[i];
      long rounded = Double.doubleToRawLongBits(sample + ROUNDER) - ROUNDER_BITS;
      if (rounded != (short) rounded) {
        rounded = sample < 0 ? Short.MIN_VALUE : Short.MAX_VALUE;
        clipped++;
      }
      to[at] = (short) rounded;
    }
    return clipped;
  }
}
