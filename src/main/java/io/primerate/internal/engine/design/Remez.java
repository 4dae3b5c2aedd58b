package io.primerate.internal.engine.design;

import java.util.Arrays;

/** The Remez exchange: the coefficients whose largest error on a grid is least. */
final class Remez extends OrderSearch {
  private static final int MAX_EXCHANGES = 40;
  private static final double CONVERGED = 1.005;

  private final Grid grid;
  private final StartingPoints start;
  private final boolean oneBand;

  Remez(Grid grid) {
    this(grid, false);
  }

  private Remez(Grid grid, boolean oneBand) {
    this.grid = grid;
    this.oneBand = oneBand;
    start = new StartingPoints(grid);
  }

  /**
   * A solver for a grid of one band with a smooth tolerance, which takes half as many exchanges.
   */
  static Remez forOneBand(Grid grid) {
    return new Remez(grid, true);
  }

  /** The best fit that was found. Its excess tells whether the exchange got anywhere. */
  Fit fit(int terms) {
    return fit(terms, false);
  }

  /**
   * The best fit that was found. Once it is clear that none can pass, this gives up with an
   * estimate of the excess.
   */
  @Override
  Fit attempt(int terms) {
    return fit(terms, true);
  }

  private Fit fit(int terms, boolean mustPass) {
    int[] reference = oneBand ? start.chebyshev(terms + 1) : start.leja(terms + 1);
    Fit best = new Fit(new double[terms], Double.POSITIVE_INFINITY);
    for (int exchange = 0; exchange < MAX_EXCHANGES && reference.length > terms; exchange++) {
      double[][] equations = new double[terms + 1][];
      for (int i = 0; i <= terms; i++) {
        equations[i] = grid.equation(reference[i], terms, 1 - 2 * (i % 2));
      }
      double[] solution = LinearSystem.solve(equations);
      double level = Math.abs(solution[terms]);
      double[] coefficients = Arrays.copyOf(solution, terms);
      // The level, which is the error at the reference points, only rises. It is nearly final
      // after one exchange, or with one band at once.
      if (mustPass && (oneBand || exchange > 0) && level > Fit.LIMIT) {
        return new Fit(coefficients, level);
      }
      double[] errors = grid.errors(coefficients);
      reference = alternatingPeaks(errors, terms + 1);
      double excess = 0;
      for (int peak : reference) {
        excess = Math.max(excess, Math.abs(errors[peak]));
      }
      if (excess < best.excess()) {
        best = new Fit(coefficients, excess);
      }
      // The least excess lies between the two, so a near miss may yet pass.
      boolean undecided = mustPass && level <= Fit.LIMIT && excess > Fit.LIMIT;
      if (!(excess > CONVERGED * level) && !undecided) {
        break;
      }
    }
    return best;
  }

  /** The peak of each run of one sign, thinned to at most {@code count} that still alternate. */
  private static int[] alternatingPeaks(double[] errors, int count) {
    int[] peaks = new int[errors.length];
    int size = 1;
    for (int i = 1; i < errors.length; i++) {
      double latest = errors[peaks[size - 1]];
      if ((errors[i] > 0) != (latest > 0)) {
        peaks[size++] = i;
      } else if (Math.abs(errors[i]) > Math.abs(latest)) {
        peaks[size - 1] = i;
      }
    }
    while (size > count) {
      size = dropWeakest(errors, peaks, size, size - count);
    }
    return Arrays.copyOf(peaks, size);
  }

  private static int dropWeakest(double[] errors, int[] peaks, int size, int surplus) {
    int weakest = 0;
    for (int i = surplus == 1 ? size - 1 : 1; i < size; i++) {
      if (Math.abs(errors[peaks[i]]) < Math.abs(errors[peaks[weakest]])) {
        weakest = i;
      }
    }
    int dropped = 1;
    if (weakest > 0 && weakest < size - 1) {
      // An inner peak takes its weaker neighbour along, or the signs would stop alternating.
      dropped = 2;
      if (Math.abs(errors[peaks[weakest - 1]]) < Math.abs(errors[peaks[weakest + 1]])) {
        weakest--;
      }
    }
    System.arraycopy(peaks, weakest + dropped, peaks, weakest, size - weakest - dropped);
    return size - dropped;
  }
}
