package io.primerate.internal.kernel;

import io.primerate.internal.kernel.Fft.Signal;

/** The loops of an {@link Fft}, in scalar code. */
class FftKernel {
  /** Two halves a and b become {@code a + r b} and {@code a - r b}. */
  void split(double[] re, double[] im, int at, int half, double rootRe, double rootIm) {
    for (int a = at, b = at + half; a < at + half; a++, b++) {
      double turnedRe = re[b] * rootRe - im[b] * rootIm;
      double turnedIm = re[b] * rootIm + im[b] * rootRe;
      double keptRe = re[a];
      double keptIm = im[a];
      re[a] = keptRe + turnedRe;
      im[a] = keptIm + turnedIm;
      re[b] = keptRe - turnedRe;
      im[b] = keptIm - turnedIm;
    }
  }

  /** The reverse of {@link #split}, times 2. */
  void merge(double[] re, double[] im, int at, int half, double rootRe, double rootIm) {
    for (int a = at, b = at + half; a < at + half; a++, b++) {
      double gapRe = re[a] - re[b];
      double gapIm = im[a] - im[b];
      re[a] += re[b];
      im[a] += im[b];
      re[b] = gapRe * rootRe + gapIm * rootIm;
      im[b] = gapIm * rootRe - gapRe * rootIm;
    }
  }

  /** The product of one leaf, which starts at this index. */
  void multiplyLeaf(Signal spectrum, Signal factor, Signal product, int at) {
    for (int i = 0; i < Fft.LEAF; i++) {
      int diagonal = 2 * at + Fft.LEAF + i;
      double re = 0;
      double im = 0;
      for (int k = 0; k < Fft.LEAF; k++) {
        double xRe = spectrum.re()[at + k];
        double xIm = spectrum.im()[at + k];
        double byRe = factor.re()[diagonal - k];
        double byIm = factor.im()[diagonal - k];
        re += byRe * xRe - byIm * xIm;
        im += byRe * xIm + byIm * xRe;
      }
      product.re()[at + i] = re;
      product.im()[at + i] = im;
    }
  }
}
