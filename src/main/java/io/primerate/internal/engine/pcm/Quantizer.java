package io.primerate.internal.engine.pcm;

import java.util.Arrays;

/** Adds dither and rounds to the steps of an integer format. Saturating is left to the format. */
public final class Quantizer {
  private final int channels;

  /** The taps after the first of the filter that the error goes through; none for white noise. */
  private final double[] shaping;

  /** The latest errors of each channel, the newest first. */
  private final double[] errors;

  /** Keeps {@code shaping}, which must not change. */
  public Quantizer(int channels, double[] shaping) {
    this.channels = channels;
    this.shaping = shaping;
    errors = new double[shaping.length * channels];
  }

  Quantizer copy() {
    Quantizer copy = new Quantizer(channels, shaping);
    System.arraycopy(errors, 0, copy.errors, 0, errors.length);
    return copy;
  }

  boolean isShaped() {
    return shaping.length > 0;
  }

  void reset() {
    Arrays.fill(errors, 0);
  }

  /**
   * Rounds one channel in place. Full scale stays 1.
   *
   * @param frame the number of the first sample. Noise is a function of it, so that it is the same
   *     in every run, however calls are cut.
   */
  void round(double[] samples, int count, int channel, long frame, int bits) {
    double scale = (double) (1L << (bits - 1));
    double step = 1 / scale;
    int order = shaping.length;
    int state = order * channel;
    for (int i = 0; i < count; i++) {
      double fedBack = 0;
      for (int k = order - 1; k >= 0; k--) {
        fedBack += shaping[k] * errors[state + k];
      }
      double wanted = samples[i] * scale + fedBack;
      double rounded = Math.rint(wanted + triangularNoise((frame + i) * channels + channel));
      if (order > 0) {
        System.arraycopy(errors, state, errors, state + 1, order - 1);
        // Taken before saturation: feeding clipping back would make the loop unstable.
        errors[state] = rounded - wanted;
      }
      samples[i] = rounded * step;
    }
  }

  /** The sum of two uniform numbers, from -1 to 1, cut from SplitMix64's hash of the position. */
  private static double triangularNoise(long position) {
    long hash = (position + 1) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ hash >>> 30) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ hash >>> 27) * 0x94D049BB133111EBL;
    hash ^= hash >>> 31;
    return ((hash >> Integer.SIZE) + (int) hash) * 0x1p-32;
  }
}
