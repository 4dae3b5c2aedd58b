package io.primerate.internal.engine.design;

/** Linear-phase half-band FIRs. Passband ripple and stopband gain are one and the same number. */
public final class HalfBandDesigner {
  private HalfBandDesigner() {}

  /**
   * The shortest half-band within a deviation.
   *
   * @param passEdge as a fraction of the lower Nyquist frequency
   * @param atZero a factor for the deviation at 0 Hz, and so at the far end of the stopband
   */
  public static double[] shortest(double passEdge, double deviation, double atZero) {
    // The error of k terms is close to tan(pi * passEdge / 4)^(2k) / sqrt(pi * k * cos(...)).
    double nepers = -2 * StrictMath.log(StrictMath.tan(Math.PI * passEdge / 4));
    double needed = -StrictMath.log(deviation);
    double spread = Math.PI * needed / nepers * StrictMath.cos(Math.PI * passEdge / 2);
    int estimate = (int) Math.ceil((needed - 0.5 * StrictMath.log(4 * spread)) / nepers);
    if (estimate <= LowPassDesigner.MAX_EQUIRIPPLE_TERMS) {
      Grid grid = grid(passEdge, deviation, atZero, Math.max(1, estimate));
      Fit fit = Remez.forOneBand(grid).smallest(estimate, nepers, 2 * estimate + 4);
      if (fit != null) {
        return taps(fit.coefficients());
      }
    }
    return windowed(passEdge, deviation);
  }

  /** A bound on the deviation that these taps really have. */
  public static double deviation(double[] taps, double passEdge) {
    double[] odd = oddTerms(taps);
    return grid(passEdge, 1, 1, odd.length).excess(odd) / Fit.LIMIT;
  }

  /**
   * The problem to fit. The odd taps alone have the response {@code sum of c[k] * cos((k + 1/2) *
   * omega)}, which should be 1/2.
   */
  private static Grid grid(double passEdge, double deviation, double atZero, int terms) {
    Grid grid = new Grid();
    for (double f : Grid.band(passEdge, 0, 2 * (1 - passEdge), 1.0 / (terms + 1))) {
      grid.addHalfSample(Math.PI * f, 0.5, f < 1e-9 ? atZero * deviation : deviation);
    }
    return grid;
  }

  /** A windowed sinc that is cut off at a quarter of its rate is a half-band already. */
  private static double[] windowed(double passEdge, double deviation) {
    Mask mask = new Mask.LowPass(passEdge, 2 - passEdge, deviation, deviation, false);
    return taps(oddTerms(LowPassDesigner.windowed(mask, 4)));
  }

  private static double[] oddTerms(double[] taps) {
    double[] series = Response.toSeries(taps);
    double[] odd = new double[series.length / 2];
    for (int k = 0; k < odd.length; k++) {
      odd[k] = series[2 * k + 1];
    }
    return odd;
  }

  private static double[] taps(double[] odd) {
    double[] series = new double[2 * odd.length];
    series[0] = 0.5;
    for (int k = 0; k < odd.length; k++) {
      series[2 * k + 1] = odd[k];
    }
    return Response.toTaps(series);
  }
}
