package io.primerate.internal.engine.kernel;

/**
 * The sample type that a plan runs in, with the few array operations that generic code needs.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
@SuppressWarnings("ClassInitializationDeadlock") // the subclasses are only ever made here
public abstract class Precision<A> {
  /** Floats, which are fine enough for the default quality. */
  public static final Precision<float[]> FLOAT = new FloatPrecision();

  /** Doubles, for everything beyond. */
  public static final Precision<double[]> DOUBLE = new DoublePrecision();

  /** The bytes of a cache line, which is also the widest vector. */
  public static final int CACHE_LINE_BYTES = 64;

  private static final int ARRAY_HEADER_BYTES = 16;

  private static final int ALIGNMENT_TRIES = 3;
  private static final int ALIGNED_BYTES = 1 << 18;

  private final int bytes;

  Precision(int bytes) {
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
   * Allocates arrays that lie end to end and are padded to whole cache lines, so that they share
   * one alignment. C2 aligns a loop to the array that it writes, and then no load from another of
   * them straddles two cache lines. With AVX-512, the retries are worth a fifth of a job's speed.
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

  /** Copies the start of an array of doubles in. */
  public abstract void narrow(double[] from, A to, int count);

  /** Copies the start of an array out as doubles. */
  public abstract void widen(A from, double[] to, int count);

  /** A copy of some values in this precision. */
  public final A of(double[] values) {
    A narrowed = allocate(values.length);
    narrow(values, narrowed, values.length);
    return narrowed;
  }

  /**
   * Copies a run of samples. Generic code calls this, since {@link System#arraycopy} is slower
   * where the type of the arrays is not known.
   */
  public abstract void copy(A from, int fromAt, A to, int toAt, int count);

  /** Copies between every nth place of two arrays, and fastest where one of the steps is 1. */
  public abstract void copy(
      A from, int fromAt, int fromStep, A to, int toAt, int toStep, int count);

  /** {@code sums[i] += gain * samples[i]}. */
  public abstract void addScaled(A sums, double gain, A samples, int count);
}
