package io.primerate.internal.engine.design;

import org.jspecify.annotations.Nullable;

/** Linear-phase low-pass FIRs: equiripple where that converges, windowed otherwise. */
public final class LowPassDesigner {
  /**
   * The most terms for the Remez exchange, whose cost grows with their cube. More would take
   * seconds.
   */
  static final int MAX_EQUIRIPPLE_TERMS = 300;

  /** Up to this many terms, the exchange is quick enough without the help of splines. */
  private static final int QUICK_TERMS = 110;

  /** The rate of a spline series, in units of its stopband edge. */
  private static final double SPLINE_RATE = 8;

  /**
   * The highest frequency at which a design is checked, in units of its stopband edge. A
   * prototype's response only falls from there on.
   */
  private static final double CHECKED_BAND = 1.25 * SPLINE_RATE;

  private static final double[] SPLINE_MARGINS = {0.95, 0.8};

  private static final int MAX_WINDOW_ATTEMPTS = 40;

  /**
   * The ripples of a windowed design that are checked on each side of the transition band, since it
   * strays most there.
   */
  private static final int WINDOW_RIPPLES = 40;

  private LowPassDesigner() {}

  /** The shortest taps that we can find for a mask at a sample rate. */
  public static double[] shortest(Mask mask, double rate) {
    if (rate <= 2 * SPLINE_RATE * mask.stopEdge()
        || mask.equirippleDuration() * rate / 2 <= QUICK_TERMS) {
      // Up to here, splines would save little time and cost taps.
      double[] taps = equiripple(mask, rate, 0, 1);
      if (taps != null) {
        return taps;
      }
    }
    return prototype(mask, Math.min(rate, fine(mask))).sample(rate);
  }

  /** Windowed taps, which take no time to design: for filters whose length hardly matters. */
  public static double[] windowed(Mask mask, double rate) {
    return kaiser(mask, rate).sample(rate);
  }

  /** A continuous response for a mask, with time in samples of a rate. */
  public static Curve curve(Mask mask, double rate) {
    Prototype prototype = prototype(mask, fine(mask));
    return Curve.fit(prototype, rate, curvePhases(mask, rate));
  }

  /** The pieces per sample that keep a curve's own error well under a mask's tolerances. */
  public static int curvePhases(Mask mask, double rate) {
    // A cubic through four Chebyshev nodes misses a sine by (omega * width)^4 / 3072.
    double omega = 2 * Math.PI * mask.stopEdge() / rate;
    return (int)
        Math.ceil(omega / Math.sqrt(Math.sqrt(3072 * Math.min(mask.leak(), mask.ripple()) / 16)));
  }

  /**
   * The terms that a polynomial needs to follow a sine of this frequency for one sample, well
   * within a mask's tolerances.
   */
  public static int powers(Mask mask, double frequency, double rate) {
    // Through n Chebyshev nodes, it misses by 2 (omega / 4)^n / n!.
    double error = 2;
    int powers = 0;
    while (error > Math.min(mask.leak(), mask.ripple() / 8) / 2.5) {
      error *= Math.PI / 2 * frequency / rate / ++powers;
    }
    return powers;
  }

  /**
   * A rate at which taps have the response of their prototype, over all of the band that is
   * checked.
   */
  private static double fine(Mask mask) {
    return mask.fitting(2.2 * CHECKED_BAND * mask.stopEdge());
  }

  private static Prototype prototype(Mask mask, double checkRate) {
    double rate = mask.fitting(SPLINE_RATE * mask.stopEdge());
    // The first image of the transition band's middle sets the order of the splines.
    double middle = mask.stopEdge() - mask.transition() / 2;
    double imageGain = middle / (rate - middle);
    int order = (int) Math.ceil(StrictMath.log(mask.leak() / 64) / StrictMath.log(imageGain));
    // Sampling the splines folds their faint images back, which can call for more margin.
    for (double margin : SPLINE_MARGINS) {
      double[] taps = equiripple(mask, rate, order, margin);
      if (taps == null) {
        break;
      }
      Prototype spline = new SplineSeries(taps, rate, order);
      if (excess(spline.sample(checkRate), mask, checkRate, Double.POSITIVE_INFINITY) <= 1) {
        return spline;
      }
    }
    return kaiser(mask, checkRate);
  }

  private static Prototype kaiser(Mask mask, double rate) {
    double db = -20 * StrictMath.log10(Math.min(mask.leak(), mask.ripple()));
    for (int attempt = 0; attempt < MAX_WINDOW_ATTEMPTS; attempt++) {
      Prototype window = new KaiserSinc(mask.passEdge(), mask.stopEdge(), db);
      double excess = excess(window.sample(rate), mask, rate, WINDOW_RIPPLES / window.duration());
      if (excess <= Fit.LIMIT) {
        return window;
      }
      db += Math.min(6, 0.5 + 20 * StrictMath.log10(excess));
    }
    throw new IllegalArgumentException("no filter was found that is both so flat and so quiet");
  }

  private static double @Nullable [] equiripple(
      Mask mask, double rate, int splineOrder, double margin) {
    // The splines add their own length to that of the taps.
    int estimate =
        1 + (int) Math.max(0, Math.round((mask.equirippleDuration() * rate - splineOrder) / 2));
    if (estimate > MAX_EQUIRIPPLE_TERMS) {
      return null;
    }
    Grid grid = grid(mask, rate, 0, rate / 2, estimate, splineOrder, margin);
    // The estimate's 14.6 dB per cycle of transition, for two taps, in nepers.
    Fit fit = new Remez(grid).smallest(estimate, 3.4 * mask.transition() / rate, 2 * estimate + 4);
    return fit == null ? null : Response.toTaps(fit.coefficients());
  }

  /**
   * The largest error of some taps against a mask, in units of the tolerance. Only frequencies
   * within {@code reach} of the band edges are checked.
   */
  private static double excess(double[] taps, Mask mask, double rate, double reach) {
    double[] series = Response.toSeries(taps);
    double end = Math.min(rate / 2, CHECKED_BAND * mask.stopEdge());
    return grid(
            mask,
            rate,
            Math.max(0, mask.passEdge() - reach),
            Math.min(end, mask.stopEdge() + reach),
            series.length,
            0,
            1)
        .excess(series);
  }

  private static Grid grid(
      Mask mask, double rate, double start, double end, int terms, int splineOrder, double margin) {
    double ripple = rate / (2.0 * terms + 8);
    double radians = 2 * Math.PI / rate;
    Grid grid = new Grid();
    for (double f : Grid.band(mask.passEdge(), start, mask.transition(), ripple)) {
      double droop = Response.droop(f, rate, splineOrder);
      grid.add(f * radians, 0, 1 / droop, margin * mask.ripple() / droop);
    }
    double[] regular = Grid.band(mask.stopEdge(), end, mask.transition(), ripple);
    for (double f : merged(regular, mask.landmarks(end))) {
      double tolerance = mask.leakAt(f);
      if (splineOrder > 0) {
        // The taps respond alike at f and rate - f, and sampling the splines folds the rest back.
        double image = mask.leakAt(rate - f) / Response.droop(rate - f, rate, splineOrder);
        tolerance = Math.min(image, tolerance / Response.droop(f, rate, splineOrder));
      }
      grid.add(f * radians, 0, 0, margin * tolerance);
    }
    return grid;
  }

  private static double[] merged(double[] a, double[] b) {
    double[] both = new double[a.length + b.length];
    for (int i = 0, j = 0; i + j < both.length; ) {
      both[i + j] = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
    }
    return both;
  }
}
