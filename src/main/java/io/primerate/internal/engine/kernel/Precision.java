package io.primerate.internal.engine.kernel;

import java.util.Arrays;

/**
 * The sample type that a plan runs in, with the few array operations that generic code needs.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public abstract class Precision<A> {
  /** Enough for -133 dB. */
  public static final Precision<float[]> FLOAT = new Floats();

  /** For everything beyond. */
  public static final Precision<double[]> DOUBLE = new Doubles();

  /** The bytes of a cache line, which is also the widest vector. */
  public static final int CACHE_LINE_BYTES = 64;

  private static final int ARRAY_HEADER_BYTES = 16;

  private static final int ALIGNMENT_TRIES = 3;
  private static final int ALIGNED_BYTES = 1 << 18;

  private final int bytes;

  private Precision(int bytes) {
    this.bytes = bytes;
  }

  /** The bytes of a sample. */
  public final int bytes() {
    return bytes;
  }

  /** The samples in a cache line. */
  public final int line() {
    return CACHE_LINE_BYTES / bytes;
  }

  /** Whichever of two things is meant for this precision; {@code T} has to be its type. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public final <T> T either(Object forFloats, Object forDoubles) {
    return (T) (bytes == Float.BYTES ? forFloats : forDoubles);
  }

  /**
   * Arrays of whole cache lines, which lie end to end with one alignment. C2 aligns a loop to the
   * row that it writes, and then no load from another row straddles two lines.
   */
  public final A[] alignedRows(int count, int length) {
    int header = ARRAY_HEADER_BYTES / bytes;
    int padded = (length + header + line() - 1) / line() * line() - header;
    // They only lie end to end if the thread's allocation buffer holds them all. Taking a new
    // buffer shows as less free memory, and the next try starts early in that one.
    Runtime runtime = Runtime.getRuntime();
    for (int tries = 1; ; tries++) {
      long free = runtime.freeMemory();
      A[] rows = rows(count, padded);
      if (runtime.freeMemory() == free
          || tries == ALIGNMENT_TRIES
          || (long) count * padded * bytes > ALIGNED_BYTES) {
        return rows;
      }
    }
  }

  abstract A[] rows(int count, int length);

  /** A silent array. */
  public abstract A allocate(int length);

  /** Writes zeros. */
  public abstract void clear(A samples, int from, int to);

  /** Copies doubles in. */
  public abstract void narrow(double[] from, A to, int toAt, int count);

  /** Copies the start of an array out as doubles. */
  public abstract void widen(A from, double[] to, int count);

  /** The same values in this precision. */
  public final A of(double[] values) {
    A narrowed = allocate(values.length);
    narrow(values, narrowed, 0, values.length);
    return narrowed;
  }

  /** As {@link System#arraycopy}, which is slower where it does not know the type. */
  public abstract void copy(A from, int fromAt, A to, int toAt, int count);

  /** Copies between every nth place of two arrays, and fastest where one of the steps is 1. */
  public final void copy(A from, int fromAt, int fromStep, A to, int toAt, int toStep, int count) {
    copyApart(Inlining.HOPS, from, fromAt, fromStep, to, toAt, toStep, count);
  }

  private void copyApart(
      int hops, A from, int fromAt, int fromStep, A to, int toAt, int toStep, int count) {
    if (hops > 0) {
      copyApart(hops - 1, from, fromAt, fromStep, to, toAt, toStep, count);
    } else {
      copyStrided(from, fromAt, fromStep, to, toAt, toStep, count);
    }
  }

  abstract void copyStrided(
      A from, int fromAt, int fromStep, A to, int toAt, int toStep, int count);

  /** {@code sums[i] += gain * samples[i]}. */
  public abstract void addScaled(A sums, double gain, A samples, int count);

  private static final class Floats extends Precision<float[]> {
    Floats() {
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
    public void narrow(double[] from, float[] to, int toAt, int count) {
      for (int i = 0; i < count; i++) {
        to[toAt + i] = (float) from[i];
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
    void copyStrided(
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

  private static final class Doubles extends Precision<double[]> {
    Doubles() {
      super(Double.BYTES);
    }

    @Override
    double[][] rows(int count, int length) {
      return new double[count][length];
    }

    @Override
    public double[] allocate(int length) {
      return new double[length];
    }

    @Override
    public void clear(double[] samples, int from, int to) {
      Arrays.fill(samples, from, to, 0);
    }

    @Override
    public void narrow(double[] from, double[] to, int toAt, int count) {
      System.arraycopy(from, 0, to, toAt, count);
    }

    @Override
    public void widen(double[] from, double[] to, int count) {
      System.arraycopy(from, 0, to, 0, count);
    }

    @Override
    public void copy(double[] from, int fromAt, double[] to, int toAt, int count) {
      System.arraycopy(from, fromAt, to, toAt, count);
    }

    @Override
    void copyStrided(
        double[] from, int fromAt, int fromStep, double[] to, int toAt, int toStep, int count) {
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
    public void addScaled(double[] sums, double gain, double[] samples, int count) {
      for (int i = 0; i < count; i++) {
        sums[i] += gain * samples[i];
      }
    }
  }
}
