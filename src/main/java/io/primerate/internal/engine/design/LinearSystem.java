package io.primerate.internal.engine.design;

/** Gaussian elimination with partial pivoting. */
final class LinearSystem {
  private LinearSystem() {}

  /**
   * Solves n equations, given as rows of n coefficients and a right-hand side, and overwrites them.
   * The residual is tiny however ill-conditioned the system is, which is all a filter needs.
   */
  static double[] solve(double[][] rows) {
    int size = rows.length;
    for (int column = 0; column < size; column++) {
      int best = largestInColumn(rows, column);
      double[] pivot = rows[best];
      rows[best] = rows[column];
      rows[column] = pivot;
      for (int row = column + 1; row < size; row++) {
        eliminate(rows[row], pivot, column);
      }
    }
    double[] solution = new double[size];
    for (int row = size - 1; row >= 0; row--) {
      double rest = rows[row][size];
      for (int column = row + 1; column < size; column++) {
        rest -= rows[row][column] * solution[column];
      }
      solution[row] = rest / rows[row][row];
    }
    return solution;
  }

  private static int largestInColumn(double[][] rows, int column) {
    int best = column;
    for (int row = column + 1; row < rows.length; row++) {
      if (Math.abs(rows[row][column]) > Math.abs(rows[best][column])) {
        best = row;
      }
    }
    return best;
  }

  private static void eliminate(double[] row, double[] pivot, int column) {
    double factor = row[column] / pivot[column];
    for (int i = column; i < row.length; i++) {
      row[i] -= factor * pivot[i];
    }
  }
}
