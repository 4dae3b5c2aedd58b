package io.primerate.internal.engine.design;

import java.util.ArrayList;
import java.util.List;

/**
 * An approximation problem: at each of its points, in rising frequency, {@code sum over k of c[k] *
 * cos(k * omega + phase)} should lie within a tolerance of a desired value.
 */
final class Grid {
  /** A peak between two points is missed by under 0.1 dB. */
  private static final int POINTS_PER_RIPPLE = 12;

  /** One frequency. {@code first} and {@code second} are the terms for k = 0 and 1. */
  private record Point(
      double cosine, double first, double second, double desired, double tolerance) {}

  private final List<Point> points = new ArrayList<>();

  /**
   * Frequencies from a band's edge to its far end, both included. Ripples crowd towards a
   * transition band as a Chebyshev polynomial's do, and so do these points.
   *
   * @param ripple the distance between extrema far from the edge
   */
  static double[] band(double edge, double end, double transitionWidth, double ripple) {
    double half = transitionWidth / 2;
    double width = Math.abs(end - edge);
    double unwarped = Math.sqrt(width * (width + 2 * half));
    int steps = (int) Math.ceil(POINTS_PER_RIPPLE * (unwarped / ripple + 1));
    double[] frequencies = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      double u = unwarped * i / steps;
      double distance = Math.min(width, Math.sqrt(u * u + half * half) - half);
      if (end > edge) {
        frequencies[i] = edge + distance;
      } else {
        frequencies[steps - i] = edge - distance;
      }
    }
    return frequencies;
  }

  void add(double omega, double phase, double desired, double tolerance) {
    // StrictMath here and in the other designers gives every JVM the same coefficients.
    double cosine = StrictMath.cos(omega);
    double first = phase == 0 ? 1 : StrictMath.cos(phase);
    double second = phase == 0 ? cosine : StrictMath.cos(omega + phase);
    points.add(new Point(cosine, first, second, desired, tolerance));
  }

  /**
   * Adds a point whose phase is {@code omega / 2}. That takes one cosine, where {@link #add} takes
   * three.
   */
  void addHalfSample(double omega, double desired, double tolerance) {
    double first = StrictMath.cos(omega / 2);
    double cosine = 2 * first * first - 1;
    points.add(new Point(cosine, first, (2 * cosine - 1) * first, desired, tolerance));
  }

  int size() {
    return points.size();
  }

  double cosine(int index) {
    return points.get(index).cosine;
  }

  /** The size of the basis at a point, in units of its tolerance. */
  double weight(int index) {
    Point point = points.get(index);
    return Math.max(Math.abs(point.first), Math.abs(point.second)) / point.tolerance;
  }

  /** The equation "error at this point = sign * level", in the coefficients and the level. */
  double[] equation(int index, int terms, int sign) {
    Point point = points.get(index);
    double[] row = new double[terms + 2];
    double term = point.first;
    double next = point.second;
    for (int k = 0; k < terms; k++) {
      row[k] = term;
      double afterNext = 2 * point.cosine * next - term;
      term = next;
      next = afterNext;
    }
    row[terms] = -sign * point.tolerance;
    row[terms + 1] = point.desired;
    return row;
  }

  /** The signed error at every point, in units of its tolerance. */
  double[] errors(double[] coefficients) {
    double[] errors = new double[size()];
    for (int i = 0; i < errors.length; i++) {
      Point point = points.get(i);
      double value = series(coefficients, 0, point.cosine, point.first, point.second);
      errors[i] = (value - point.desired) / point.tolerance;
    }
    return errors;
  }

  /** The largest error in units of its tolerance, which is at most 1 where the coefficients fit. */
  double excess(double[] coefficients) {
    double worst = 0;
    for (double error : errors(coefficients)) {
      worst = Math.max(worst, Math.abs(error));
    }
    return worst;
  }

  /** Clenshaw's sum of a series whose terms obey {@code t[k+1] = 2 * cosine * t[k] - t[k-1]}. */
  static double series(
      double[] coefficients, int from, double cosine, double first, double second) {
    double twice = 2 * cosine;
    double near = 0;
    double far = 0;
    for (int k = coefficients.length - 1; k > from; k--) {
      double next = coefficients[k] - far + twice * near;
      far = near;
      near = next;
    }
    return (coefficients[from] - far) * first + near * second;
  }
}
