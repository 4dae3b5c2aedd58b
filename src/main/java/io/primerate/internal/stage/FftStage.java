package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.kernel.Fft;
import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.kernel.Kernels;
import io.primerate.internal.kernel.Precision;

/**
 * A long x2 low-pass by overlap-save, with both polyphase branches at the lower rate. Two
 * neighbouring segments ride as the real and imaginary part of one transform. Blocks lie at fixed
 * places in the stream, so the result does not depend on how calls are cut.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class FftStage<A> implements Stage<A> {
  private static final int SMALLEST_SIDE = 32;

  private final boolean upward;
  private final int centre;
  private final int side;
  private final Fft fft;
  private final Fft.Square[] branches;

  /** A branch's length less one: the frames of a segment that only serve as history. */
  private final int overlap;

  /** The new frames of one segment, at the lower rate. */
  private final int hop;

  private final int inputBlock;
  private final int outputBlock;

  /** Block b takes the inputs below {@code (b + 1) * inputBlock}; its outputs lag by this. */
  private final int lag;

  FftStage(Filter.FftLowPass filter) {
    upward = filter.ratio().value() > 1;
    centre = filter.taps().length / 2;
    // A decimator's branch 0 takes the odd inputs, so its centre tap has to be an odd one.
    int padding = upward ? 0 : 1 - centre % 2;
    overlap = (filter.taps().length + padding - 1) / 2;
    int smallest = SMALLEST_SIDE;
    while (smallest * smallest < 3 * overlap) {
      smallest *= 2;
    }
    side = smallest;
    hop = side * side - overlap;
    inputBlock = upward ? 2 * hop : 4 * hop;
    outputBlock = upward ? 4 * hop : 2 * hop;
    lag = upward ? centre : (centre + padding - 1) / 2;
    fft = new Fft(side);
    branches = new Fft.Square[] {new Fft.Square(side), new Fft.Square(side)};
    double gain = (upward ? 2.0 : 1.0) / (side * side);
    for (int k = 0; k < filter.taps().length; k++) {
      int tap = (k + padding) / 2;
      branches[(k + padding) % 2].re()[tap / side][tap % side] = gain * filter.taps()[k];
    }
    for (Fft.Square branch : branches) {
      fft.forward(branch);
    }
  }

  @Override
  public long inputEnd(long outputEnd) {
    return (Math.floorDiv(outputEnd - 1 + lag, outputBlock) + 1) * inputBlock;
  }

  @Override
  public long outputEnd(long inputEnd) {
    return Math.floorDiv(inputEnd, inputBlock) * outputBlock - lag;
  }

  @Override
  public long inputStart(long output) {
    return inputEnd(output + 1) - inputBlock - (upward ? overlap : 2L * overlap);
  }

  @Override
  public double lookAhead() {
    return inputBlock - 1 + (upward ? lag / 2.0 : 2.0 * lag);
  }

  @Override
  public boolean canSkip() {
    return false;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Workspace<A> workspace) {
    Fft.Square first = workspace.square(0, side);
    Fft.Square second = workspace.square(1, side);
    while (out.end() < end) {
      long from = out.end();
      long to = from + outputBlock;
      out.reserve(to);
      for (int channel = 0; channel < in.channelCount(); channel++) {
        double[] x = workspace.input(in, channel, inputStart(from), inputEnd(to));
        double[] y = workspace.output(outputBlock);
        if (upward) {
          interpolate(x, y, first, second);
        } else {
          decimate(x, y, first, second);
        }
        workspace.deliver(out, channel, from, to);
      }
      out.commit(to);
      KernelChoice.account((long) side * side * side * 2 * in.channelCount());
    }
  }

  private void interpolate(double[] x, double[] y, Fft.Square even, Fft.Square odd) {
    Kernels<double[]> doubles = Precision.DOUBLE.kernels();
    for (int row = 0; row < side; row++) {
      System.arraycopy(x, row * side, even.re()[row], 0, side);
      System.arraycopy(x, hop + row * side, even.im()[row], 0, side);
    }
    fft.forward(even);
    for (int row = 0; row < side; row++) {
      System.arraycopy(even.re()[row], 0, odd.re()[row], 0, side);
      System.arraycopy(even.im()[row], 0, odd.im()[row], 0, side);
    }
    fft.multiply(even, branches[0]);
    fft.inverse(even);
    fft.multiply(odd, branches[1]);
    fft.inverse(odd);
    for (int row = overlap / side; row < side; row++) {
      int skip = Math.max(0, overlap - row * side);
      int at = 2 * (row * side + skip - overlap);
      doubles.zip(even.re()[row], skip, odd.re()[row], skip, y, at, side - skip);
      doubles.zip(even.im()[row], skip, odd.im()[row], skip, y, 2 * hop + at, side - skip);
    }
  }

  private void decimate(double[] x, double[] y, Fft.Square even, Fft.Square odd) {
    Kernels<double[]> doubles = Precision.DOUBLE.kernels();
    for (int row = 0; row < side; row++) {
      doubles.unzip(x, 2 * row * side, even.re()[row], 0, odd.re()[row], 0, side);
      doubles.unzip(x, 2 * (hop + row * side), even.im()[row], 0, odd.im()[row], 0, side);
    }
    fft.forward(even);
    fft.multiply(even, branches[1]);
    fft.forward(odd);
    fft.multiply(odd, branches[0]);
    fft.add(even, odd);
    fft.inverse(even);
    for (int row = overlap / side; row < side; row++) {
      int skip = Math.max(0, overlap - row * side);
      int at = row * side + skip - overlap;
      System.arraycopy(even.re()[row], skip, y, at, side - skip);
      System.arraycopy(even.im()[row], skip, y, hop + at, side - skip);
    }
  }
}
