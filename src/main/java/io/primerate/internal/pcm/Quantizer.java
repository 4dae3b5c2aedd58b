package io.primerate.internal.pcm;

import java.util.Arrays;

/** Rounds samples to the steps of an integer format, with or without dither, and saturates them. */
public final class Quantizer {
  private final int bits;
  private final double scale;
  private final boolean dithered;
  private final boolean shaped;

  /** The last two errors of each channel. */
  private final double[] errors;

  /** Noise is a function of this count, so that it repeats and ignores how calls are cut. */
  private long position;

  private long clipped;

  /** With {@code shaped}, the error is filtered by {@code (1 - z^-1)^2}. */
  public Quantizer(int bits, int channels, boolean dithered, boolean shaped) {
    this.bits = bits;
    this.scale = (double) (1L << (bits - 1));
    this.dithered = dithered;
    this.shaped = shaped;
    errors = new double[2 * channels];
  }

  /** An independent quantizer in the same state. */
  public Quantizer copy() {
    Quantizer copy = new Quantizer(bits, errors.length / 2, dithered, shaped);
    System.arraycopy(errors, 0, copy.errors, 0, errors.length);
    copy.position = position;
    copy.clipped = clipped;
    return copy;
  }

  /** Returns to the start of a stream. */
  public void reset() {
    Arrays.fill(errors, 0);
    position = 0;
    clipped = 0;
  }

  /** Rounds whole interleaved frames in place. Full scale stays 1. */
  public void round(double[] samples, int count) {
    double step = 1 / scale;
    int state = 0;
    for (int i = 0; i < count; i++) {
      double wanted = samples[i] * scale;
      double rounded;
      if (dithered) {
        wanted -= shaped ? 2 * errors[state] - errors[state + 1] : 0;
        rounded = Math.rint(wanted + triangularNoise(position++));
        // Taken before saturation: feeding clipping back would make the loop unstable.
        errors[state + 1] = errors[state];
        errors[state] = rounded - wanted;
        state = state + 2 == errors.length ? 0 : state + 2;
      } else {
        rounded = Math.rint(wanted);
      }
      if (rounded < -scale || rounded >= scale) {
        rounded = rounded < 0 ? -scale : scale - 1;
        clipped++;
      }
      samples[i] = rounded * step;
    }
  }

  /** Samples that were saturated. */
  public long clipped() {
    return clipped;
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
