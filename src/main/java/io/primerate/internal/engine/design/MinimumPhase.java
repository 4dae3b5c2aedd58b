package io.primerate.internal.engine.design;

import java.util.Arrays;

/**
 * Turns a FIR into the one of the same length and magnitude whose energy comes earliest. Its phase
 * follows from the logarithm of the magnitude, by folding the cepstrum onto positive time.
 */
public final class MinimumPhase {
  /**
   * The stopband is lifted by this part of its tolerance, in power. That moves its zeros off the
   * unit circle, without which the cepstrum would never die away.
   */
  private static final double FLOOR = 0.25;

  /**
   * The part of the allowed stopband gain that the original may use, which leaves room for that
   * lift.
   */
  public static final double ROOM = 0.95;

  /**
   * The least points of the transform for each tap, unless that passes {@link #LARGEST_SIZE}, which
   * is still quick.
   */
  private static final int OVERSAMPLING = 96;

  private static final int LARGEST_SIZE = 1 << 20;

  /** Longer filters would take seconds. */
  private static final int MOST_TAPS = 20_000;

  private MinimumPhase() {}

  /**
   * The filter with minimum phase, and with its delay at 0 Hz taken out to the nearest tap.
   *
   * @param drift how far the gain may move from the original's
   */
  public static Filter.Fir of(Filter.Fir linear, double leak, double drift) {
    if (linear.taps().length > MOST_TAPS) {
      throw new IllegalArgumentException(
          "a filter of minimum phase can have at most " + MOST_TAPS + " taps");
    }
    double[] original = linear.taps();
    double floor = FLOOR * leak;
    int size = Math.min(LARGEST_SIZE, Integer.highestOneBit(2 * OVERSAMPLING * original.length));
    double[] taps = transform(original, floor, size);
    // Under a very deep stopband, the cepstrum takes longer to die away.
    while (size < LARGEST_SIZE && largestDrift(original, taps, floor) > drift) {
      size *= 2;
      taps = transform(original, floor, size);
    }
    double sum = 0;
    double moment = 0;
    for (int k = 0; k < taps.length; k++) {
      sum += taps[k];
      moment += k * taps[k];
    }
    // In the trough of a large ripple, that delay can be negative, and there is none to take out.
    int advance = (int) Math.max(0, Math.round(moment / sum));
    return linear instanceof Filter.FftLowPass
        ? new Filter.FftLowPass(linear.ratio(), taps, advance)
        : new Filter.Polyphase(linear.ratio(), taps, advance);
  }

  /** The largest difference in gain, where the original passes more than it stops. */
  private static double largestDrift(double[] original, double[] taps, double floor) {
    int size = Integer.highestOneBit(16 * taps.length);
    Fourier fourier = new Fourier(size);
    double[] wanted = power(original, fourier, size);
    double[] reached = power(taps, fourier, size);
    double largest = 0;
    for (int k = 0; k < wanted.length; k++) {
      if (wanted[k] > 0.5) {
        double difference = Math.sqrt(reached[k]) - Math.sqrt(wanted[k] + floor * floor);
        largest = Math.max(largest, Math.abs(difference));
      }
    }
    return largest;
  }

  private static double[] power(double[] taps, Fourier fourier, int size) {
    double[] re = Arrays.copyOf(taps, size);
    double[] im = new double[size];
    fourier.forward(re, im);
    for (int k = 0; k < size; k++) {
      re[k] = re[k] * re[k] + im[k] * im[k];
    }
    return re;
  }

  private static double[] transform(double[] taps, double floor, int size) {
    Fourier fourier = new Fourier(size);
    double[] re = power(taps, fourier, size);
    double[] im = new double[size];
    for (int k = 0; k < size; k++) {
      re[k] = StrictMath.log(re[k] + floor * floor) / 2;
    }
    fourier.inverse(re, im);
    for (int n = 0; n < size; n++) {
      re[n] *= n == 0 || n == size / 2 ? 1 : n < size / 2 ? 2 : 0;
      im[n] = 0;
    }
    fourier.forward(re, im);
    for (int k = 0; k < size; k++) {
      double magnitude = StrictMath.exp(re[k]);
      re[k] = magnitude * StrictMath.cos(im[k]);
      im[k] = magnitude * StrictMath.sin(im[k]);
    }
    fourier.inverse(re, im);
    return Arrays.copyOf(re, taps.length);
  }
}
