package io.primerate.internal.engine.design;

import java.util.Arrays;

/** Factors an allpass into sections, and checks that it is stable. */
final class Poles {
  private static final int MAX_SWEEPS = 200;
  private static final double REAL_AXIS = 1e-9;

  private Poles() {}

  /** Returns a pole, or its radius, if that is inside the unit circle. */
  static double requireInside(double pole) {
    if (!(Math.abs(pole) < 1)) {
      throw new IllegalArgumentException(
          "the IIR filter would have a pole outside the unit circle");
    }
    return pole;
  }

  /** The allpass with the denominator {@code 1 + a[0] z^-1 + a[1] z^-2 + ...}. */
  static AllpassBranch factor(double[] a) {
    double[] firstOrder = new double[a.length];
    double[] secondOrder = new double[2 * a.length];
    int real = 0;
    int paired = 0;
    for (Complex pole : roots(a)) {
      double radius = requireInside(pole.abs());
      if (Math.abs(pole.im()) < REAL_AXIS) {
        firstOrder[real++] = -pole.re();
      } else if (pole.im() > 0) {
        secondOrder[paired++] = -2 * pole.re();
        secondOrder[paired++] = radius * radius;
      }
    }
    return new AllpassBranch(
        0, Arrays.copyOf(firstOrder, real), Arrays.copyOf(secondOrder, paired));
  }

  /** Aberth's iteration: Newton's, with every root pushed away from the others. */
  private static Complex[] roots(double[] a) {
    Complex[] roots = new Complex[a.length];
    double radius = StrictMath.pow(Math.abs(a[a.length - 1]), 1.0 / a.length);
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Complex.unit(2 * Math.PI * (i + 0.3) / roots.length).times(radius);
    }
    double largestStep = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && largestStep > 1e-13; sweep++) {
      largestStep = 0;
      for (int i = 0; i < roots.length; i++) {
        Complex step = aberthStep(a, roots, i);
        roots[i] = roots[i].minus(step);
        largestStep = Math.max(largestStep, step.abs());
      }
    }
    return roots;
  }

  private static Complex aberthStep(double[] a, Complex[] roots, int index) {
    Complex z = roots[index];
    Complex value = Complex.ONE;
    Complex slope = Complex.ZERO;
    for (double coefficient : a) {
      slope = slope.times(z).plus(value);
      value = value.times(z).plus(coefficient);
    }
    Complex repulsion = Complex.ZERO;
    for (int i = 0; i < roots.length; i++) {
      if (i != index) {
        repulsion = repulsion.plus(Complex.ONE.over(z.minus(roots[i])));
      }
    }
    return value.over(slope.minus(value.times(repulsion)));
  }
}
