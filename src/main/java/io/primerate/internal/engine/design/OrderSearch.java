package io.primerate.internal.engine.design;

import org.jspecify.annotations.Nullable;

/** Finds the fewest terms with which a design meets its tolerances. */
abstract class OrderSearch {
  private static final int MAX_ATTEMPTS = 24;

  /** The best design with this many terms. */
  abstract Fit attempt(int terms);

  /**
   * The smallest passing design, or null if none is found.
   *
   * @param nepersPerTerm roughly how fast the logarithm of the error falls
   */
  final @Nullable Fit smallest(int estimate, double nepersPerTerm, int maxTerms) {
    Fit passing = null;
    int fewest = 1;
    int most = maxTerms;
    int terms = estimate;
    for (int attempts = 0; fewest <= most && attempts < MAX_ATTEMPTS; attempts++) {
      terms = Math.max(fewest, Math.min(most, terms));
      Fit fit = attempt(terms);
      if (fit.passes()) {
        passing = fit;
        most = terms - 1;
      } else {
        fewest = terms + 1;
      }
      double jump = Math.ceil(StrictMath.log(fit.excess() / Fit.LIMIT) / nepersPerTerm);
      // An exchange that went astray reports an error that says nothing about the order.
      double maxJump = 1 + terms / 4.0;
      terms += (int) Math.max(-maxJump, Math.min(maxJump, jump));
    }
    return passing;
  }
}
