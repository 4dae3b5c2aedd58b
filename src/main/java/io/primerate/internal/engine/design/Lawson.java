package io.primerate.internal.engine.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lawson's reweighted least squares: real unknowns that keep many complex errors within their
 * tolerances. It is slower than Remez, but does not need the errors to alternate.
 */
final class Lawson {
  private static final int MAX_ROUNDS = 400;

  /** The parts of each equation, in units of its tolerance: the desired value, then the basis. */
  private final List<double[]> real = new ArrayList<>();

  private final List<double[]> imaginary = new ArrayList<>();

  /** Asks for {@code |sum of x[k] * basis[k] - desired| <= tolerance}. */
  void add(Complex[] basis, Complex desired, double tolerance) {
    double[] re = new double[basis.length + 1];
    double[] im = new double[basis.length + 1];
    for (int k = 0; k <= basis.length; k++) {
      Complex term = k == 0 ? desired : basis[k - 1];
      re[k] = term.re() / tolerance;
      im[k] = term.im() / tolerance;
    }
    real.add(re);
    imaginary.add(im);
  }

  /**
   * Solves for the first {@code unknowns} values with the others at zero, or returns null if it
   * finds none that fit.
   */
  double @Nullable [] fit(int unknowns) {
    double[] weights = new double[real.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] x = leastSquares(unknowns, weights);
      double worst = 0;
      double meanSquare = 0;
      double mean = 0;
      for (int i = 0; i < weights.length; i++) {
        double error = new Complex(error(real.get(i), x), error(imaginary.get(i), x)).abs();
        worst = Math.max(worst, error);
        meanSquare += weights[i] * error * error;
        weights[i] *= error;
        mean += weights[i];
      }
      if (worst <= Fit.LIMIT) {
        return x;
      }
      // No solution has a largest error below the least weighted mean.
      if (!(meanSquare <= Fit.LIMIT * Fit.LIMIT)) {
        return null;
      }
      for (int i = 0; i < weights.length; i++) {
        weights[i] /= mean;
      }
    }
    return null;
  }

  private static double error(double[] equation, double[] x) {
    double sum = -equation[0];
    for (int k = 0; k < x.length; k++) {
      sum += equation[k + 1] * x[k];
    }
    return sum;
  }

  private double[] leastSquares(int unknowns, double[] weights) {
    double[][] normal = new double[unknowns][unknowns + 1];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 1e-12) {
        accumulate(normal, real.get(i), weights[i]);
        accumulate(normal, imaginary.get(i), weights[i]);
      }
    }
    return LinearSystem.solve(normal);
  }

  private static void accumulate(double[][] normal, double[] equation, double weight) {
    int unknowns = normal.length;
    for (int row = 0; row < unknowns; row++) {
      double scale = weight * equation[row + 1];
      double[] sums = normal[row];
      for (int column = 0; column < unknowns; column++) {
        sums[column] += scale * equation[column + 1];
      }
      sums[unknowns] += scale * equation[0];
    }
  }
}
