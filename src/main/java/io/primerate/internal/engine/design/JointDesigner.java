package io.primerate.internal.engine.design;

/**
 * Shortens the N/2 filter H2 by fitting the exact response of the whole converter,
 *
 * <pre>H(f) = H1(f) H2(f) + H1(f - 2N) H2(f - 2N),</pre>
 *
 * with the lower Nyquist frequency as 1. H is linear in H2's taps.
 */
public final class JointDesigner {
  /** Beyond either of these, the fit would take seconds. */
  private static final int MAX_TERMS = 48;

  private static final int MAX_RIPPLES = 260;

  private JointDesigner() {}

  /**
   * The shortest H2 found with which the converter meets {@code whole}.
   *
   * @param factor N, which is odd
   * @param taps an H2 that is known to do so
   */
  public static double[] shorten(Filter first, int factor, Mask whole, double[] taps) {
    int terms = taps.length / 2;

    // H1 is the longer filter in time, and sets the width of the ripples.
    double ripple = 0.5 / whole.equirippleDuration();
    if (terms > MAX_TERMS || factor / ripple > MAX_RIPPLES) {
      return taps;
    }
    Lawson problem = new Lawson();
    for (double f : Grid.band(whole.passEdge(), 0, whole.transition(), ripple)) {
      // Only the magnitude counts, so H1's own phase is what is desired.
      Complex phase = Complex.unit(Response.of(first, Math.PI / 2 * f).angle());
      problem.add(basis(first, factor, f, terms), phase, whole.ripple());
    }
    for (double f : Grid.band(whole.stopEdge(), factor, whole.transition(), ripple)) {
      problem.add(basis(first, factor, f, terms), Complex.ZERO, whole.leakAt(f));
    }
    double[] shortest = taps;
    for (; terms > 0; terms--) {
      double[] series = problem.fit(terms);
      if (series == null) {
        break;
      }
      shortest = Response.toTaps(series);
    }
    return shortest;
  }

  /** The even taps, G0, meet the sum of H1's two terms, and the odd taps, G1, their difference. */
  private static Complex[] basis(Filter first, int factor, double f, int terms) {
    Complex direct = Response.of(first, Math.PI / 2 * f);
    Complex folded = Response.of(first, Math.PI / 2 * (f - 2 * factor));
    Complex[] basis = new Complex[terms];
    for (int k = 0; k < terms; k++) {
      Complex both = k % 2 == 0 ? direct.plus(folded) : direct.minus(folded);
      basis[k] = both.times(StrictMath.cos(k * Math.PI * f / (2 * factor)));
    }
    return basis;
  }
}
