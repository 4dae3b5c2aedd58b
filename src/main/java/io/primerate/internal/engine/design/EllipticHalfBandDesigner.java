package io.primerate.internal.engine.design;

import java.util.Arrays;

/** The half-band IIR with two allpass branches: an odd-order elliptic filter, in closed form. */
public final class EllipticHalfBandDesigner {
  private static final int THETA_TERMS = 12;

  private EllipticHalfBandDesigner() {}

  /**
   * The lowest order whose stopband stays below {@code leak}. Its delay at 0 Hz is taken out to the
   * nearest sample.
   *
   * @param passEdge as a fraction of the lower Nyquist frequency
   */
  public static Filter.Allpass design(Ratio ratio, double passEdge, double leak) {
    double tangent = StrictMath.tan(Math.PI * passEdge / 4);
    double modulus = tangent * tangent;
    double complement = Math.sqrt(1 - modulus * modulus);
    double nome = StrictMath.exp(-Math.PI * agm(complement) / agm(modulus));
    // The degree equation: the stopband gain of order n is 2 * nome^(n / 4).
    double order = 4 * StrictMath.log(Fit.LIMIT * leak / 2) / StrictMath.log(nome);
    int sections = Math.max(1, (int) Math.ceil((order - 1) / 2));

    double[][] branches = {new double[(sections + 1) / 2], new double[sections / 2]};
    double delayOfBoth = 1;
    for (int i = 0; i < sections; i++) {
      double w = scaledSn(nome, Math.PI * (i + 1) / (2 * sections + 1));
      double x = Math.sqrt((1 - w * w * modulus) * (1 - w * w / modulus)) / (1 + w * w);
      branches[i % 2][i / 2] = Poles.requireInside((1 - x) / (1 + x));
      // x is also the section's delay at 0 Hz, at the lower rate.
      delayOfBoth += 2 * x;
    }
    return new Filter.Allpass(
        ratio,
        Arrays.asList(
            new AllpassBranch(0, branches[0], new double[0]),
            new AllpassBranch(0, branches[1], new double[0])),
        (int) Math.round(delayOfBoth / 2));
  }

  /** The arithmetic-geometric mean of 1 and x, which gives the complete elliptic integrals. */
  private static double agm(double x) {
    double high = 1;
    double low = x;
    while (high - low > 1e-15) {
      double mean = (high + low) / 2;
      low = Math.sqrt(high * low);
      high = mean;
    }
    return high;
  }

  /** Jacobi's sn times the root of the modulus, as the quotient of theta functions 1 and 4. */
  private static double scaledSn(double nome, double angle) {
    double theta1 = 0;
    double theta4 = -1;
    for (int m = 0; m < THETA_TERMS; m++) {
      double sign = m % 2 == 0 ? 2 : -2;
      theta1 +=
          sign * StrictMath.pow(nome, (m + 0.5) * (m + 0.5)) * StrictMath.sin((2 * m + 1) * angle);
      theta4 += sign * StrictMath.pow(nome, m * m) * StrictMath.cos(2 * m * angle);
    }
    return theta1 / theta4;
  }
}
