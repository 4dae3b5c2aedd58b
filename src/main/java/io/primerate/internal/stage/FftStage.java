package io.primerate.internal.stage;

import io.primerate.internal.design.Filter;
import io.primerate.internal.kernel.Fft;
import io.primerate.internal.kernel.Fft.Signal;
import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.kernel.Kernels;

/**
 * A long x2 low-pass by overlap-save, with both polyphase branches at the lower rate. Two
 * neighbouring segments ride as the real and imaginary part of one transform. Blocks lie at fixed
 * places in the stream, so the result does not depend on how calls are cut.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class FftStage<A> implements Stage<A> {

  private static final int MULTIPLICATIONS_PER_POINT = 100;

  private final boolean upward;

  private final int length;
  private final Fft fft;
  private final Signal[] branches = new Signal[2];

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
    int centre = filter.taps().length / 2;
    // A decimator's branch 0 takes the odd inputs, so its centre tap has to be an odd one.
    int padding = upward ? 0 : 1 - centre % 2;
    overlap = (filter.taps().length + padding - 1) / 2;
    length = 2 * Integer.highestOneBit(3 * overlap);
    hop = length - overlap;
    inputBlock = upward ? 2 * hop : 4 * hop;
    outputBlock = upward ? 4 * hop : 2 * hop;
    lag = upward ? centre : (centre + padding - 1) / 2;
    fft = new Fft(length);
    double[][] taps = new double[2][overlap + 1];
    for (int k = 0; k < filter.taps().length; k++) {
      taps[(k + padding) % 2][(k + padding) / 2] = (upward ? 2 : 1) * filter.taps()[k];
    }
    branches[0] = fft.factor(taps[0]);
    branches[1] = fft.factor(taps[1]);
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
    Signal[] signals = workspace.signals(length);
    while (out.end() < end) {
      long from = out.end();
      long to = from + outputBlock;
      out.reserve(to);
      for (int channel = 0; channel < in.channelCount(); channel++) {
        A x = in.channel(channel);
        A y = out.channel(channel);
        int inAt = in.index(inputStart(from));
        if (upward) {
          interpolate(x, inAt, y, out.index(from), signals, workspace);
        } else {
          decimate(x, inAt, y, out.index(from), signals, workspace);
        }
      }
      out.commitAndWipe(to);
      KernelChoice.account((long) MULTIPLICATIONS_PER_POINT * length * in.channelCount());
    }
  }

  private void interpolate(A x, int inAt, A y, int outAt, Signal[] signals, Workspace<A> space) {
    Kernels<A> kernels = space.kernels();
    kernels.store(x, inAt, signals[2].re(), 0, 1, length);
    kernels.store(x, inAt + hop, signals[2].im(), 0, 1, length);
    fft.forward(signals[2]);
    for (int phase = 0; phase < 2; phase++) {
      fft.multiply(signals[2], branches[phase], signals[phase]);
      fft.inverse(signals[phase]);
    }
    A even = space.branch(0, hop);
    A odd = space.branch(1, hop);
    for (int part = 0; part < 2; part++) {
      kernels.narrow(signals[0].part(part), overlap, even, 0, hop);
      kernels.narrow(signals[1].part(part), overlap, odd, 0, hop);
      kernels.zip(even, 0, odd, 0, y, outAt + 2 * hop * part, hop);
    }
  }

  private void decimate(A x, int inAt, A y, int outAt, Signal[] signals, Workspace<A> space) {
    Kernels<A> kernels = space.kernels();
    A even = space.branch(0, length);
    A odd = space.branch(1, length);
    for (int part = 0; part < 2; part++) {
      kernels.unzip(x, inAt + 2 * hop * part, even, 0, odd, 0, length);
      kernels.store(even, 0, signals[0].part(part), 0, 1, length);
      kernels.store(odd, 0, signals[1].part(part), 0, 1, length);
    }
    fft.forward(signals[0]);
    fft.multiply(signals[0], branches[1], signals[2]);
    fft.forward(signals[1]);
    fft.multiply(signals[1], branches[0], signals[0]);
    fft.add(signals[0], signals[2]);
    fft.inverse(signals[0]);
    kernels.narrow(signals[0].re(), overlap, y, outAt, hop);
    kernels.narrow(signals[0].im(), overlap, y, outAt + hop, hop);
  }
}
