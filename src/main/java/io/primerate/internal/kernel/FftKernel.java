package io.primerate.internal.kernel;

/** Complex arithmetic on whole rows, each held as real and imaginary parts. */
class FftKernel {
  /** {@code a, b = a + w b, a - w b}. */
  void split(double[] aRe, double[] aIm, double[] bRe, double[] bIm, double wRe, double wIm) {
    for (int i = 0; i < aRe.length; i++) {
      double re = bRe[i] * wRe - bIm[i] * wIm;
      double im = bRe[i] * wIm + bIm[i] * wRe;
      double keptRe = aRe[i];
      double keptIm = aIm[i];
      aRe[i] = keptRe + re;
      aIm[i] = keptIm + im;
      bRe[i] = keptRe - re;
      bIm[i] = keptIm - im;
    }
  }

  /** {@code a = a b}. */
  void multiply(double[] aRe, double[] aIm, double[] bRe, double[] bIm) {
    for (int i = 0; i < aRe.length; i++) {
      double re = aRe[i] * bRe[i] - aIm[i] * bIm[i];
      double im = aRe[i] * bIm[i] + aIm[i] * bRe[i];
      aRe[i] = re;
      aIm[i] = im;
    }
  }

  void transpose(double[][] rows) {
    for (int r = 1; r < rows.length; r++) {
      double[] row = rows[r];
      for (int c = 0; c < r; c++) {
        double[] other = rows[c];
        double kept = row[c];
        row[c] = other[r];
        other[r] = kept;
      }
    }
  }
}
