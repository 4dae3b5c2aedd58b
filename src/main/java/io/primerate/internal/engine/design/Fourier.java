package io.primerate.internal.engine.design;

/** A plain discrete Fourier transform in natural order, for designing filters. */
final class Fourier {
  private final int size;

  /** The sine over a quarter of a cycle, with both ends. */
  private final double[] sines;

  /** The size is a power of two, at least 4. */
  Fourier(int size) {
    this.size = size;
    sines = new double[size / 4 + 1];
    for (int k = 0; k < sines.length; k++) {
      sines[k] = StrictMath.sin(2 * Math.PI * k / size);
    }
  }

  void forward(double[] re, double[] im) {
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 0; i < size; i++) {
      int j = Integer.reverse(i) >>> shift;
      if (i < j) {
        swap(re, i, j);
        swap(im, i, j);
      }
    }
    for (int half = 1; half < size; half *= 2) {
      for (int start = 0; start < size; start += 2 * half) {
        butterflies(re, im, start, half);
      }
    }
  }

  private void butterflies(double[] re, double[] im, int start, int half) {
    int quarter = size / 4;
    for (int a = start, k = 0; a < start + half; a++, k += size / 2 / half) {
      double cosine = k <= quarter ? sines[quarter - k] : -sines[k - quarter];
      double sine = sines[k <= quarter ? k : 2 * quarter - k];
      int b = a + half;
      double turnedRe = re[b] * cosine + im[b] * sine;
      double turnedIm = im[b] * cosine - re[b] * sine;
      re[b] = re[a] - turnedRe;
      im[b] = im[a] - turnedIm;
      re[a] += turnedRe;
      im[a] += turnedIm;
    }
  }

  /**
   * The inverse transform, which is the forward one with the real and imaginary parts exchanged.
   */
  @SuppressWarnings("ArgumentSelectionDefectChecker")
  void inverse(double[] re, double[] im) {
    forward(im, re);
    for (int i = 0; i < size; i++) {
      re[i] /= size;
      im[i] /= size;
    }
  }

  private static void swap(double[] values, int i, int j) {
    double kept = values[i];
    values[i] = values[j];
    values[j] = kept;
  }
}
