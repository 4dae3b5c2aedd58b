package io.primerate.internal.engine.kernel.samples;

import io.primerate.internal.engine.kernel.EmptyCalls;
import io.primerate.internal.engine.kernel.Inlining;

/**
 * A sample format that is written as well as read. Each subclass hands out its instance as this
 * type, or else the JVM's verifier would load all of them in every cold start.
 *
 * @param <S> the type of array that holds such samples
 */
public abstract class SampleFormat<S> extends SampleReader<S> {
  private int emptyWrites = EmptyCalls.COUNT;

  SampleFormat() {}

  /** The bits of the integers that it rounds to, or 0 for floating point. */
  public abstract int bits();

  abstract int fromFloats(float[] from, int fromAt, S to, int at, int stride, int count);

  abstract int fromDoubles(double[] from, int fromAt, S to, int at, int stride, int count);

  /**
   * Writes from an array of floats or of doubles. It rounds to nearest and saturates, and returns
   * how many samples were clipped.
   */
  public final int write(Object from, int fromAt, S to, int at, int stride, int count) {
    for (; emptyWrites > 0; emptyWrites--) {
      writeApart(0, from, fromAt, to, at, stride, 0);
    }
    return writeApart(Inlining.HOPS, from, fromAt, to, at, stride, count);
  }

  private int writeApart(int hops, Object from, int fromAt, S to, int at, int stride, int count) {
    if (hops > 0) {
      return writeApart(hops - 1, from, fromAt, to, at, stride, count);
    }
    return from instanceof float[] floats
        ? fromFloats(floats, fromAt, to, at, stride, count)
        : fromDoubles((double[]) from, fromAt, to, at, stride, count);
  }
}
