package io.primerate.internal.engine.design;

import java.math.BigInteger;

/** Output frames per input frame, {@code up / down}, in lowest terms. */
public record Ratio(long up, long down) {
  /**
   * The most bits of {@code up} and {@code down}. The ratio of any two supported float rates fits
   * exactly.
   */
  private static final int MAX_TERM_BITS = 40;

  /** Reduces the terms, which are positive. */
  public Ratio {
    long divisor = up;
    for (long rest = down; rest != 0; ) {
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    up /= divisor;
    down /= divisor;
  }

  /**
   * The ratio of two rates: exact if its terms fit 40 bits, and otherwise the closest with such
   * terms.
   */
  public static Ratio between(double inputRate, double outputRate) {
    if (isSmallInteger(inputRate) && isSmallInteger(outputRate)) {
      return new Ratio((long) outputRate, (long) inputRate);
    }
    int exponent = Math.min(Math.getExponent(inputRate), Math.getExponent(outputRate));
    return lastConvergent(scaled(outputRate, exponent), scaled(inputRate, exponent));
  }

  /** One ratio over another, whose terms are small. */
  public static Ratio quotient(Ratio dividend, Ratio divisor) {
    return new Ratio(
        Math.multiplyExact(dividend.up, divisor.down),
        Math.multiplyExact(dividend.down, divisor.up));
  }

  /** One ratio times another, whose terms are small. */
  public Ratio times(Ratio other) {
    return quotient(this, other.inverse());
  }

  private static boolean isSmallInteger(double rate) {
    return rate == (long) rate && rate < 1L << MAX_TERM_BITS;
  }

  private static BigInteger scaled(double rate, int commonExponent) {
    int exponent = Math.getExponent(rate);
    long mantissa = (long) Math.scalb(rate, 52 - exponent);
    return BigInteger.valueOf(mantissa).shiftLeft(exponent - commonExponent);
  }

  private static Ratio lastConvergent(BigInteger numerator, BigInteger denominator) {
    BigInteger[] ups = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] downs = {BigInteger.ONE, BigInteger.ZERO};
    while (denominator.signum() != 0) {
      BigInteger[] division = numerator.divideAndRemainder(denominator);
      BigInteger up = ups[1].multiply(division[0]).add(ups[0]);
      BigInteger down = downs[1].multiply(division[0]).add(downs[0]);
      if (up.max(down).bitLength() > MAX_TERM_BITS) {
        break;
      }
      ups = new BigInteger[] {ups[1], up};
      downs = new BigInteger[] {downs[1], down};
      numerator = denominator;
      denominator = division[1];
    }
    return new Ratio(ups[1].longValue(), downs[1].longValue());
  }

  /** {@code up / down}. */
  public double value() {
    return (double) up / down;
  }

  /** {@code down / up}. */
  public Ratio inverse() {
    return new Ratio(down, up);
  }

  /** {@code floor(frames * up / down)}, exact although the product may pass 64 bits. */
  public long floor(long frames) {
    return floor(frames, up, down);
  }

  /** {@code floor(frames * up / down)} for terms that need not be reduced, and likewise exact. */
  public static long floor(long frames, long up, long down) {
    long estimate = (long) (frames * ((double) up / down));
    // Both products wrap, but their difference is small and therefore right.
    return estimate + Math.floorDiv(frames * up - estimate * down, down);
  }

  /** The fractional part of {@code frames * up / down}. */
  public double fraction(long frames) {
    return (double) (frames * up - floor(frames) * down) / down;
  }

  /** {@code ceil(frames * up / down)}. */
  public long ceil(long frames) {
    return -floor(-frames);
  }

  // A record's generated methods bootstrap invokedynamic, which a cold start cannot afford.
  @Override
  public boolean equals(Object other) {
    return other instanceof Ratio ratio && up == ratio.up && down == ratio.down;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(31 * up + down);
  }

  @Override
  public String toString() {
    return up + "/" + down;
  }
}
