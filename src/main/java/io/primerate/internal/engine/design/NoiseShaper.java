package io.primerate.internal.engine.design;

/**
 * Designs the filter that moves rounding noise to where it is heard least. That is linear
 * prediction: of all filters whose first tap is 1, the prediction-error filter of a spectrum leaves
 * the least power when weighted by it. Leaving the noise unshaped is one such filter, so the result
 * is never worse than that.
 */
public final class NoiseShaper {
  /** The taps after the first. */
  public static final int ORDER = 16;

  /**
   * No frequency counts as less audible than the most audible by more than this. Otherwise, the
   * noise above 16 kHz would grow until it took real headroom.
   */
  private static final double RANGE_DB = 50;

  private static final int POINTS = 1024;

  private NoiseShaper() {}

  /** The taps after the first, for a sample rate in hertz. */
  public static double[] design(double rate) {
    double[] thresholds = new double[POINTS];
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < POINTS; i++) {
      thresholds[i] = thresholdOfHearing(rate / 2000 * (i + 0.5) / POINTS);
      lowest = Math.min(lowest, thresholds[i]);
    }
    double[] correlation = new double[ORDER + 1];
    for (int i = 0; i < POINTS; i++) {
      double above = thresholds[i] - lowest;
      double weight = StrictMath.pow(10, -(above < RANGE_DB ? above : RANGE_DB) / 10);
      double cosine = StrictMath.cos(Math.PI * (i + 0.5) / POINTS);
      double term = 1;
      double before = cosine;
      for (int lag = 0; lag <= ORDER; lag++) {
        correlation[lag] += weight * term;
        double next = 2 * cosine * term - before;
        before = term;
        term = next;
      }
    }
    double[][] equations = new double[ORDER][ORDER + 1];
    for (int row = 0; row < ORDER; row++) {
      for (int column = 0; column < ORDER; column++) {
        equations[row][column] = correlation[Math.abs(row - column)];
      }
      equations[row][ORDER] = -correlation[row + 1];
    }
    return LinearSystem.solve(equations);
  }

  /** The threshold of hearing in dB, by Terhardt's formula. */
  private static double thresholdOfHearing(double kilohertz) {
    double dip = kilohertz - 3.3;
    return 3.64 * StrictMath.pow(kilohertz, -0.8)
        - 6.5 * StrictMath.exp(-0.6 * dip * dip)
        + 1e-3 * StrictMath.pow(kilohertz, 4);
  }
}
