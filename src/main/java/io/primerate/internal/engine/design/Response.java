package io.primerate.internal.engine.design;

/** Frequency responses, with each filter's own delay taken out. */
public final class Response {
  private Response() {}

  /**
   * The response at {@code omega} radians per sample of the rate at which the filter is defined.
   */
  public static Complex of(Filter filter, double omega) {
    if (filter instanceof Filter.Fir fir) {
      return fir.isLinear() ? new Complex(ofTaps(fir.taps(), omega), 0) : ofAnyTaps(fir, omega);
    }
    Filter.Allpass bank = (Filter.Allpass) filter;
    int factor = bank.branches().size();
    Complex sum = Complex.ZERO;
    for (int n = 0; n < factor; n++) {
      Complex branch = ofBranch(bank.branches().get(n), omega * factor);
      sum = sum.plus(branch.times(Complex.unit(omega * (bank.advance() - n))));
    }
    return sum.times(1.0 / factor);
  }

  /**
   * The magnitude of the response. For linear phase it avoids {@link Complex}, which a cold start
   * then need not load.
   */
  public static double gain(Filter filter, double omega) {
    return filter instanceof Filter.Fir fir && fir.isLinear()
        ? Math.abs(ofTaps(fir.taps(), omega))
        : of(filter, omega).abs();
  }

  /** The group delay in samples that is left at {@code omega}: none if the phase is linear. */
  public static double groupDelay(Filter filter, double omega) {
    if (filter instanceof Filter.Interpolated
        || (filter instanceof Filter.Fir fir && fir.isLinear())) {
      return 0;
    }
    double step = 1e-6;
    return of(filter, omega - step).over(of(filter, omega + step)).angle() / (2 * step);
  }

  private static Complex ofAnyTaps(Filter.Fir fir, double omega) {
    Complex turn = Complex.unit(-omega);
    Complex sum = Complex.ZERO;
    for (int k = fir.taps().length - 1; k >= 0; k--) {
      sum = sum.times(turn).plus(fir.taps()[k]);
    }
    return sum.times(Complex.unit(omega * fir.advance()));
  }

  static double ofTaps(double[] symmetric, double omega) {
    double cosine = StrictMath.cos(omega);
    int centre = symmetric.length / 2;
    return 2 * Grid.series(symmetric, centre, cosine, 1, cosine) - symmetric[centre];
  }

  /** The gain of the B-splines of a {@link SplineSeries} alone; order 0 stands for none. */
  static double droop(double frequency, double rate, int order) {
    if (order == 0 || frequency == 0) {
      return 1;
    }
    double x = Math.PI * frequency / rate;
    double sinc = StrictMath.sin(x) / x;
    double gain = sinc;
    // In a cold start, StrictMath.pow takes several times as long.
    for (int k = 1; k < order; k++) {
      gain *= sinc;
    }
    return gain;
  }

  static Complex ofBranch(AllpassBranch branch, double omega) {
    Complex z = Complex.unit(-omega);
    Complex denominator = Complex.ONE;
    for (double a : branch.firstOrder()) {
      denominator = denominator.times(z.times(a).plus(1));
    }
    double[] pairs = branch.secondOrder();
    for (int i = 0; i < pairs.length; i += 2) {
      denominator = denominator.times(z.times(pairs[i + 1]).plus(pairs[i]).times(z).plus(1));
    }
    // An allpass has its denominator, reversed, as numerator.
    Complex delay = Complex.unit(-omega * (branch.delay() + branch.order()));
    return delay.times(denominator.conjugate()).over(denominator);
  }

  /** The cosine series of symmetric taps. */
  static double[] toSeries(double[] symmetric) {
    int centre = symmetric.length / 2;
    double[] series = new double[centre + 1];
    for (int k = 0; k <= centre; k++) {
      series[k] = (k == 0 ? 1 : 2) * symmetric[centre + k];
    }
    return series;
  }

  /** The symmetric taps of a cosine series. */
  static double[] toTaps(double[] series) {
    int centre = series.length - 1;
    double[] taps = new double[2 * centre + 1];
    for (int k = 0; k <= centre; k++) {
      taps[centre + k] = k == 0 ? series[0] : series[k] / 2;
      taps[centre - k] = taps[centre + k];
    }
    return taps;
  }
}
