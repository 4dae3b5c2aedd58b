package io.primerate;

import io.primerate.internal.engine.plan.Limits;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads and writes the value of {@code primerate.mix}: rows of weights, as in {@code 1,0;0,1}. */
final class MixMatrix {
  private static final double HEAVIEST = 1000;

  private MixMatrix() {}

  /** The rows of a text, or null if it is no matrix within the limits. */
  static double @Nullable [][] parse(String text) {
    String[] rows = text.split(";", -1);
    double[][] weights = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      String[] numbers = rows[row].split(",", -1);
      weights[row] = new double[numbers.length];
      if (numbers.length != weights[0].length
          || Math.max(rows.length, numbers.length) > Limits.MAX_CHANNELS) {
        return null;
      }
      for (int column = 0; column < numbers.length; column++) {
        weights[row][column] = Option.numberOrNaN(numbers[column]);
        if (!(Math.abs(weights[row][column]) <= HEAVIEST)) {
          return null;
        }
      }
    }
    return weights;
  }

  static String text(double[][] weights) {
    StringJoiner rows = new StringJoiner(";");
    for (double[] row : weights) {
      StringJoiner numbers = new StringJoiner(",");
      for (double weight : row) {
        numbers.add(Double.isFinite(weight) ? Option.plain(weight) : String.valueOf(weight));
      }
      rows.add(numbers.toString());
    }
    return rows.toString();
  }
}
