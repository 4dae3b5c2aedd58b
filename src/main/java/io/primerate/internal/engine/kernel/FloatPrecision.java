package io.primerate.internal.engine.kernel;

import java.util.Arrays;

/** Arrays of float. The build makes each precision's class from one source. */
@SuppressWarnings("cast") // some casts are redundant in one of the two
final class FloatPrecision extends Precision<float[]> {
  private int emptyCopies = EmptyCalls.COUNT;

  FloatPrecision() {
    super(Float.BYTES);
  }

  @Override
  float[][] rows(int count, int length) {
    return new float[count][length];
  }

  @Override
  public float[] allocate(int length) {
    return new float[length];
  }

  @Override
  public void clear(float[] samples, int from, int to) {
    Arrays.fill(samples, from, to, 0);
  }

  @Override
  public void narrow(double[] from, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = (float) from[i];
    }
  }

  @Override
  public void widen(float[] from, double[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = from[i];
    }
  }

  @Override
  public void copy(float[] from, int fromAt, float[] to, int toAt, int count) {
    System.arraycopy(from, fromAt, to, toAt, count);
  }

  @Override
  public void copy(
      float[] from, int fromAt, int fromStep, float[] to, int toAt, int toStep, int count) {
    for (; emptyCopies > 0; emptyCopies--) {
      copyInSteps(from, fromAt, fromStep, to, toAt, toStep, 0);
    }
    copyInSteps(from, fromAt, fromStep, to, toAt, toStep, count);
  }

  private static void copyInSteps(
      float[] from, int fromAt, int fromStep, float[] to, int toAt, int toStep, int count) {
    if (toStep == 1) {
      for (int i = toAt, k = fromAt; i < toAt + count; i++, k += fromStep) {
        to[i] = from[k];
      }
    } else if (fromStep == 1) {
      for (int i = fromAt, k = toAt; i < fromAt + count; i++, k += toStep) {
        to[k] = from[i];
      }
    } else {
      for (int n = 0, i = fromAt, k = toAt; n < count; n++, i += fromStep, k += toStep) {
        to[k] = from[i];
      }
    }
  }

  @Override
  public void addScaled(float[] sums, double gain, float[] samples, int count) {
    float factor = (float) gain;
    for (int i = 0; i < count; i++) {
      sums[i] += factor * samples[i];
    }
  }
}
