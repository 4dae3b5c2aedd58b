package io.primerate.internal.kernel;

import java.util.Arrays;

/** Float kernels that need no JVM flag. */
class PlainFloatKernels implements Kernels<float[]> {
  static final float SHORT_SCALE = 32768;

  /** Adding this leaves a sample's nearest 16-bit step in the low bits of the sum. */
  static final float ROUNDER = 0x1.8p23f / SHORT_SCALE;

  static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  private static final int SHORTEST_CHECKED_AT_ONCE = 128;
  private static final float OVERFLOWS_IF_LOUD = 0x1p29f;
  private static final float[] ZEROS = new float[1024];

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
  public final void narrow(double[] from, int fromAt, float[] to, int toAt, int count) {
    for (int i = 0; i < count; i++) {
      to[toAt + i] = (float) from[fromAt + i];
    }
  }

  @Override
  public void load(float[] from, int fromAt, int stride, float[] to, int toAt, int count) {
    if (stride > 1 || count < SHORTEST_CHECKED_AT_ONCE) {
      for (int i = toAt, at = fromAt; i < toAt + count; i++, at += stride) {
        to[i] = tame(from[at]);
      }
      return;
    }
    System.arraycopy(from, fromAt, to, toAt, count);
    boolean tame = isTame(to, toAt, count);
    System.arraycopy(from, fromAt, to, toAt, count);
    for (int i = toAt; !tame && i < toAt + count; i++) {
      to[i] = tame(to[i]);
    }
  }

  private static float tame(float sample) {
    return Math.abs(sample) <= LOUDEST ? sample : (float) PlainDoubleKernels.tame(sample);
  }

  /** Destroys the samples. A test of each would not be vectorised, but this and mismatch are. */
  private static boolean isTame(float[] samples, int at, int count) {
    for (int i = at; i < at + count; i++) {
      samples[i] = Math.abs(samples[i] * OVERFLOWS_IF_LOUD * 0f);
    }
    for (int done = 0; done < count; done += ZEROS.length) {
      int length = Math.min(ZEROS.length, count - done);
      if (!Arrays.equals(samples, at + done, at + done + length, ZEROS, 0, length)) {
        return false;
      }
    }
    return true;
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
    int offsets = 0;
    for (int i = fromAt, at = toAt; i < fromAt + count; i++, at += stride) {
      int bits = Float.floatToRawIntBits(from[i] + ROUNDER);
      offsets |= bits - ROUNDER_BITS - Short.MIN_VALUE;
      to[at] = (short) bits;
    }
    return offsets >>> Short.SIZE == 0 ? 0 : saturate(from, fromAt, to, toAt, stride, count);
  }

  private static int saturate(
      float[] from, int fromAt, short[] to, int toAt, int stride, int count) {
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
