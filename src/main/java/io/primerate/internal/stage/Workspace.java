package io.primerate.internal.stage;

import io.primerate.internal.kernel.Fft;
import io.primerate.internal.kernel.Kernels;
import io.primerate.internal.kernel.Precision;
import io.primerate.internal.kernel.Rows;

/**
 * Scratch memory that all stages and channels of one stream share. It carries nothing from one call
 * to the next, and grows to the largest block seen.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Workspace<A> {
  private final Precision<A> precision;
  private final Rows rows = new Rows();
  private final double[][] doubles = {{}, {}};
  private Fft.Square[] squares = {};
  private A branches;
  private int branchesLength;

  Workspace(Precision<A> precision) {
    this.precision = precision;
    branches = kernels().allocate(0);
  }

  Kernels<A> kernels() {
    return precision.kernels();
  }

  Rows rows() {
    return rows;
  }

  /** Room for the polyphase branches of a half-band. */
  A branches(int length) {
    if (length > branchesLength) {
      branchesLength = length + length / 16;
      branches = kernels().allocate(branchesLength);
    }
    return branches;
  }

  /** Frames of one channel as doubles, from index 0, for stages that always run in double. */
  double[] input(Window<A> in, int channel, long from, long to) {
    int count = (int) (to - from);
    double[] samples = doubles(0, count);
    kernels().store(in.channel(channel), in.index(from), samples, 0, 1, count);
    return samples;
  }

  /** Room for the outputs of such a stage. */
  double[] output(int count) {
    return doubles(1, count);
  }

  /** Moves the start of {@link #output} to frames {@code from} to {@code to - 1} of a channel. */
  void deliver(Window<A> out, int channel, long from, long to) {
    kernels().load(doubles[1], 0, 1, out.channel(channel), out.index(from), (int) (to - from));
  }

  /** One of two squares. A plan has one FFT at most, so the side never changes. */
  Fft.Square square(int index, int side) {
    if (squares.length == 0) {
      squares = new Fft.Square[] {new Fft.Square(side), new Fft.Square(side)};
    }
    return squares[index];
  }

  private double[] doubles(int index, int length) {
    if (length > doubles[index].length) {
      doubles[index] = new double[length + length / 16];
    }
    return doubles[index];
  }
}
