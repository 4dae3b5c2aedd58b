package io.primerate.internal.engine.design;

/**
 * Coefficients and how well they do.
 *
 * @param excess the largest error in units of its tolerance
 */
@SuppressWarnings("ArrayRecordComponent")
record Fit(double[] coefficients, double excess) {
  /**
   * The largest excess that passes. It leaves room for the peaks that fall between the points of a
   * grid.
   */
  static final double LIMIT = 0.99;

  boolean passes() {
    return excess <= LIMIT;
  }
}
