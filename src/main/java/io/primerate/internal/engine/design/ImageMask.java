package io.primerate.internal.engine.design;

import java.util.Arrays;

/**
 * The mask of a filter that follows the sharp stage, as the paper's H2 follows H1. It is set
 * against the response of the cascade: only around multiples of its input rate are there images to
 * reject, and only as far as H1 let them through.
 *
 * @param first H1, whose taps have the rate {@code firstRate}
 * @param plain the mask as it would be behind a flat spectrum
 * @param mirror if positive, what leaks at frequency f lands exactly on what H1 leaked at {@code
 *     mirror - f}, and the two share the tolerance
 * @param firstLeak H1's stopband gain
 * @param atZero a factor for the images of 0 Hz, which coincide in pairs
 */
public record ImageMask(
    Filter first,
    double firstRate,
    Mask plain,
    double inputRate,
    double mirror,
    double firstLeak,
    double atZero)
    implements Mask {
  /** The gain allowed between images, where only H1's leakage arrives. */
  private static final double BETWEEN_IMAGES = 0.01;

  /**
   * A bound for the two parts into which H1 splits a tone in its transition band. Behind an IIR
   * half-band they can sum to the root of 2.
   */
  private static final double LARGER_PART = 0.7;

  /**
   * The frequencies to check on each side of an image, in its passband and again in its transition
   * band.
   */
  private static final int LANDMARKS = 10;

  @Override
  public double passEdge() {
    return plain.passEdge();
  }

  @Override
  public double stopEdge() {
    return plain.stopEdge();
  }

  @Override
  public double ripple() {
    return plain.ripple();
  }

  @Override
  public double leak() {
    return plain.leak();
  }

  @Override
  public double fitting(double rate) {
    return inputRate * Math.rint(rate / inputRate);
  }

  /** Points within the images' bands, which can be far narrower than a ripple, and have corners. */
  @Override
  public double[] landmarks(double end) {
    double pass = passEdge();
    double stop = inputRate - stopEdge();
    double[] frequencies = new double[4 * LANDMARKS * (int) (end / inputRate + 1)];
    int count = 0;
    for (int i = 0; i < frequencies.length; i++) {
      double signed = i % (4 * LANDMARKS) - 2 * LANDMARKS + 0.5;
      int step = (int) Math.abs(signed);
      double offset =
          step < LANDMARKS
              ? pass * (step + 0.5) / LANDMARKS
              : pass + (stop - pass) * (step - LANDMARKS) / LANDMARKS;
      int image = 1 + i / (4 * LANDMARKS);
      double f = image * inputRate + Math.copySign(offset, signed);
      if (f < end) {
        frequencies[count++] = f;
      }
    }
    return Arrays.copyOf(frequencies, count);
  }

  @Override
  public double leakAt(double frequency) {
    double allowed = plain.leakAt(frequency);
    if (mirror > 0) {
      // An upper bound on this filter's own gain in its transition band.
      double gain = 2 * (stopEdge() - Math.abs(mirror - frequency)) / transition();
      allowed -= firstLeak * Math.max(BETWEEN_IMAGES, Math.min(1 + ripple(), gain));
    }
    double original = Math.abs(frequency - inputRate * Math.rint(frequency / inputRate));
    if (original <= passEdge()) {
      return original < passEdge() / LANDMARKS ? atZero * allowed : allowed;
    }
    double ceiling = Math.max(allowed, BETWEEN_IMAGES);
    if (original >= inputRate - stopEdge()) {
      return ceiling;
    }
    // In its transition band H1 splits a tone in two, and the images of the parts can meet again.
    double part = Response.gain(first, 2 * Math.PI / firstRate * original);
    return Math.min(ceiling, allowed * Math.max(LARGER_PART, (1 - LARGER_PART) / part));
  }
}
