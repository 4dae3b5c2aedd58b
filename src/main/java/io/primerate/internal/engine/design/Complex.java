package io.primerate.internal.engine.design;

/** A complex number. */
public record Complex(double re, double im) {
  static final Complex ZERO = new Complex(0, 0);
  static final Complex ONE = new Complex(1, 0);

  /** {@code e^(j * angle)}. */
  static Complex unit(double angle) {
    return new Complex(StrictMath.cos(angle), StrictMath.sin(angle));
  }

  Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex plus(double real) {
    return new Complex(re + real, im);
  }

  Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex times(double real) {
    return new Complex(re * real, im * real);
  }

  Complex over(Complex other) {
    return times(other.conjugate()).times(1 / (other.re * other.re + other.im * other.im));
  }

  Complex conjugate() {
    return new Complex(re, -im);
  }

  /** The magnitude. */
  public double abs() {
    return Math.sqrt(re * re + im * im);
  }

  /** The angle, from -pi to pi. */
  public double angle() {
    return StrictMath.atan2(im, re);
  }
}
