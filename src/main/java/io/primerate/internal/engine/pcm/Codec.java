package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Inlining;

/**
 * One sample format, which is also written on the way out of the filters.
 *
 * @param <S> the type of array that holds such samples
 */
public abstract class Codec<S> extends Decoder<S> {

  Codec() {}

  /** The bits of the integers that it rounds to, or 0 for floating point. */
  abstract int bits();

  /** Rounds to nearest and saturates, and returns how many samples were clipped. */
  abstract int write(float[] from, int fromAt, S to, int at, int stride, int count);

  abstract int write(double[] from, int fromAt, S to, int at, int stride, int count);

  /** Writes from floats or doubles. */
  final int writeAny(Object from, int fromAt, S to, int at, int stride, int count) {
    return writeApart(Inlining.HOPS, from, fromAt, to, at, stride, count);
  }

  private int writeApart(int hops, Object from, int fromAt, S to, int at, int stride, int count) {
    if (hops > 0) {
      return writeApart(hops - 1, from, fromAt, to, at, stride, count);
    }
    return from instanceof float[] floats
        ? write(floats, fromAt, to, at, stride, count)
        : write((double[]) from, fromAt, to, at, stride, count);
  }
}
