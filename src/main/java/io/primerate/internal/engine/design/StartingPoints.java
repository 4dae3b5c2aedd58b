package io.primerate.internal.engine.design;

import java.util.Arrays;

/**
 * The points of a grid from which a Remez exchange starts. They have to spread as the final extrema
 * do; from evenly spaced points, the error of the first solution would drown in rounding.
 */
final class StartingPoints {
  private final Grid grid;

  /** The Leja points so far, which all attempts share, and each point's claim to be the next. */
  private int[] leja = {};

  private final double[] scores;
  private final double[] cosines;

  StartingPoints(Grid grid) {
    this.grid = grid;
    scores = new double[grid.size()];
    cosines = new double[grid.size()];
  }

  /** Points for one band with a smooth tolerance: the extrema of a Chebyshev polynomial on it. */
  int[] chebyshev(int count) {
    int last = grid.size() - 1;
    double lowest = grid.cosine(last);
    double range = grid.cosine(0) - lowest;
    int[] points = new int[count];
    for (int n = 0, at = 0; n < count; n++, at++) {
      double wanted = lowest + range * (1 + StrictMath.cos(Math.PI * n / (count - 1))) / 2;
      while (last - at >= count - n && grid.cosine(at) + grid.cosine(at + 1) > 2 * wanted) {
        at++;
      }
      points[n] = at;
    }
    return points;
  }

  /**
   * Leja points, which suit any grid: each is the farthest, by weighted product of distances, from
   * the others.
   */
  int[] leja(int count) {
    int known = leja.length;
    leja = Arrays.copyOf(leja, Math.max(known, count));
    int[] points = new int[count];
    for (int n = 0; n < count; n++) {
      if (n >= known) {
        leja[n] = n == 0 ? begin() : farthestFrom(cosines[leja[n - 1]]);
      }
      // Sorted as they come: the JDK's sort takes longer to load than a whole design takes.
      int at = n;
      for (; at > 0 && points[at - 1] > leja[n]; at--) {
        points[at] = points[at - 1];
      }
      points[at] = leja[n];
    }
    return points;
  }

  private int begin() {
    for (int i = 0; i < scores.length; i++) {
      cosines[i] = grid.cosine(i);
      scores[i] = grid.weight(i);
    }
    return scores.length - 1;
  }

  private int farthestFrom(double latest) {
    int best = 0;
    double highest = 0;
    for (int i = 0; i < scores.length; i++) {
      // The factor keeps a long product near 1.
      double score = scores[i] * (2 * Math.abs(cosines[i] - latest));
      scores[i] = score;
      if (score > highest) {
        highest = score;
        best = i;
      }
    }
    return best;
  }
}
