package io.primerate.internal.stage;

import io.primerate.internal.kernel.Kernels;

/**
 * A type of array in which callers hold samples.
 *
 * @param <S> {@code float[]}, {@code double[]} or {@code short[]}
 */
public abstract class SampleType<S> {
  /** Full scale is 1. */
  public static final SampleType<float[]> FLOAT =
      new SampleType<>() {
        @Override
        public float[] allocate(int length) {
          return new float[length];
        }

        @Override
        public int length(float[] samples) {
          return samples.length;
        }

        @Override
        <A> void load(Kernels<A> by, float[] from, int at, int stride, A to, int toAt, int count) {
          by.load(from, at, stride, to, toAt, count);
        }

        @Override
        <A> int store(
            Kernels<A> by, A from, int fromAt, float[] to, int at, int stride, int count) {
          by.store(from, fromAt, to, at, stride, count);
          return 0;
        }
      };

  /** Full scale is 1. */
  public static final SampleType<double[]> DOUBLE =
      new SampleType<>() {
        @Override
        public double[] allocate(int length) {
          return new double[length];
        }

        @Override
        public int length(double[] samples) {
          return samples.length;
        }

        @Override
        <A> void load(Kernels<A> by, double[] from, int at, int stride, A to, int toAt, int count) {
          by.load(from, at, stride, to, toAt, count);
        }

        @Override
        <A> int store(
            Kernels<A> by, A from, int fromAt, double[] to, int at, int stride, int count) {
          by.store(from, fromAt, to, at, stride, count);
          return 0;
        }
      };

  /** Full scale is 32768. */
  public static final SampleType<short[]> SHORT =
      new SampleType<>() {
        @Override
        public short[] allocate(int length) {
          return new short[length];
        }

        @Override
        public int length(short[] samples) {
          return samples.length;
        }

        @Override
        <A> void load(Kernels<A> by, short[] from, int at, int stride, A to, int toAt, int count) {
          by.load(from, at, stride, to, toAt, count);
        }

        @Override
        <A> int store(
            Kernels<A> by, A from, int fromAt, short[] to, int at, int stride, int count) {
          return by.store(from, fromAt, to, at, stride, count);
        }
      };

  private SampleType() {}

  /** A silent array. */
  public abstract S allocate(int length);

  /** The length of an array. */
  public abstract int length(S samples);

  abstract <A> void load(Kernels<A> by, S from, int at, int stride, A to, int toAt, int count);

  /** Returns how many samples were clipped. */
  abstract <A> int store(Kernels<A> by, A from, int fromAt, S to, int at, int stride, int count);
}
