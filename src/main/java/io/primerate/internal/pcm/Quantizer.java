package io.primerate.internal.pcm;

import java.util.Arrays;

/** Adds dither and rounds to the steps of an integer format. The format's codec saturates. */
public final class Quantizer {
  private final int channels;
  private final boolean shaped;

  /** The last two errors of each channel. */
  private final double[] errors;

  /** With {@code shaped}, the error is filtered by {@code (1 - z^-1)^2}. */
  public Quantizer(int channels, boolean shaped) {
    this.channels = channels;
    this.shaped = shaped;
    errors = new double[2 * channels];
  }

  Quantizer copy() {
    Quantizer copy = new Quantizer(channels, shaped);
    System.arraycopy(errors, 0, copy.errors, 0, errors.length);
    return copy;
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
    int state = 2 * channel;
    for (int i = 0; i < count; i++) {
      double wanted = samples[i] * scale - (shaped ? 2 * errors[state] - errors[state + 1] : 0);
      double rounded = Math.rint(wanted + triangularNoise((frame + i) * channels + channel));
      // Taken before saturation: feeding clipping back would make the loop unstable.
      errors[state + 1] = errors[state];
      errors[state] = rounded - wanted;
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
