package io.primerate.internal.engine.design;

/**
 * An allpass of order K that stands for a delay of {@code K - shortfall}. With its denominator
 * {@code a}, where {@code a[0] = 1}, its phase error is {@code 2 * atan(S / C)}: S and C sum {@code
 * a[k]} times the sine and the cosine of {@code (k - shortfall / 2) * omega}. With C taken from an
 * earlier fit, that is linear in {@code a}.
 *
 * @param denominator its coefficients from {@code a[1]} on
 */
@SuppressWarnings("ArrayRecordComponent")
record FractionalDelay(double shortfall, double[] denominator) {
  private static final int REWEIGHTINGS = 3;

  /** The allpass with an equiripple error at these fractions of the Nyquist frequency. */
  static FractionalDelay equiripple(int order, double shortfall, double[] band) {
    FractionalDelay delay = new FractionalDelay(shortfall, new double[order]);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      Grid grid = new Grid();
      for (double f : band) {
        double omega = Math.PI * f;
        double lag = omega * shortfall / 2;
        // At 0 Hz every allpass is right.
        if (f > 1e-9) {
          double tolerance = Math.abs(delay.cosineSum(omega));
          grid.add(omega, omega - lag - Math.PI / 2, StrictMath.sin(lag), tolerance);
        }
      }
      delay = new FractionalDelay(shortfall, new Remez(grid).fit(order).coefficients());
    }
    return delay;
  }

  /** What each {@code a[k]}, from {@code a[0]} on, adds to the phase error of a similar allpass. */
  double[] errorTerms(double omega) {
    double scale = 2 / cosineSum(omega);
    double[] terms = new double[denominator.length + 1];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = scale * StrictMath.sin((k - shortfall / 2) * omega);
    }
    return terms;
  }

  private double cosineSum(double omega) {
    double lag = omega * shortfall / 2;
    double first = StrictMath.cos(omega - lag);
    double second = StrictMath.cos(2 * omega - lag);
    return StrictMath.cos(lag) + Grid.series(denominator, 0, StrictMath.cos(omega), first, second);
  }
}
