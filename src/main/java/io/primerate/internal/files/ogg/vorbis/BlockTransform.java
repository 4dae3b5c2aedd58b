package io.primerate.internal.files.ogg.vorbis;

/**
 * Turns the spectrum of one size of block into samples: the inverse modified discrete cosine
 * transform. That is a cosine transform of type IV, unfolded to twice its length, and the cosine
 * transform is a complex FFT of half its length between two rotations.
 */
final class BlockTransform {
  /** The lines of a spectrum. A block has twice as many samples. */
  final int lines;

  /** The rising half of the window. */
  final float[] slope;

  private final float[] rotationCos;
  private final float[] rotationSin;

  /** The FFT's factors. Those of the butterflies that span {@code n} start at index {@code n}. */
  private final float[] factorCos;

  private final float[] factorSin;
  private final float[] real;
  private final float[] imaginary;

  BlockTransform(int lines) {
    this.lines = lines;
    slope = new float[lines];
    for (int n = 0; n < lines; n++) {
      double sine = StrictMath.sin(Math.PI / 2 * (n + 0.5) / lines);
      slope[n] = (float) StrictMath.sin(Math.PI / 2 * sine * sine);
    }
    int points = lines / 2;
    rotationCos = new float[points];
    rotationSin = new float[points];
    factorCos = new float[points];
    factorSin = new float[points];
    real = new float[points];
    imaginary = new float[points];
    for (int n = 0; n < points; n++) {
      double rotation = -Math.PI * (n + 0.125) / lines;
      rotationCos[n] = (float) StrictMath.cos(rotation);
      rotationSin[n] = (float) StrictMath.sin(rotation);
      int span = Integer.highestOneBit(n | 1);
      factorCos[n] = (float) StrictMath.cos(-Math.PI * (n - span) / span);
      factorSin[n] = (float) StrictMath.sin(-Math.PI * (n - span) / span);
    }
  }

  /** Gives the two halves of a block, without the window. The spectrum is overwritten. */
  void toSamples(float[] spectrum, float[] head, float[] tail) {
    cosineTransform(spectrum);
    int half = lines / 2;
    for (int n = 0; n < half; n++) {
      head[n] = spectrum[half + n];
      head[lines - 1 - n] = -spectrum[half + n];
      tail[half - 1 - n] = -spectrum[n];
      tail[half + n] = -spectrum[n];
    }
  }

  private void cosineTransform(float[] values) {
    int shift = Integer.numberOfLeadingZeros(real.length - 1);
    for (int n = 0; n < real.length; n++) {
      float even = values[2 * n];
      float odd = values[lines - 1 - 2 * n];
      int reversed = Integer.reverse(n) >>> shift;
      real[reversed] = even * rotationCos[n] - odd * rotationSin[n];
      imaginary[reversed] = even * rotationSin[n] + odd * rotationCos[n];
    }
    for (int span = 1; span < real.length; span *= 2) {
      butterflies(span);
    }
    for (int n = 0; n < real.length; n++) {
      values[2 * n] = real[n] * rotationCos[n] - imaginary[n] * rotationSin[n];
      values[lines - 1 - 2 * n] = -(real[n] * rotationSin[n] + imaginary[n] * rotationCos[n]);
    }
  }

  private void butterflies(int span) {
    for (int n = 0; n < real.length / 2; n++) {
      int offset = n & (span - 1);
      int low = 2 * n - offset;
      int high = low + span;
      float cos = factorCos[span + offset];
      float sin = factorSin[span + offset];
      float turnedReal = real[high] * cos - imaginary[high] * sin;
      float turnedImaginary = real[high] * sin + imaginary[high] * cos;
      real[high] = real[low] - turnedReal;
      imaginary[high] = imaginary[low] - turnedImaginary;
      real[low] += turnedReal;
      imaginary[low] += turnedImaginary;
    }
  }
}
