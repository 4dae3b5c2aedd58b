package io.primerate.internal.kernel;

import io.primerate.internal.kernel.PhaseTable.Sweep;

/**
 * The weights of a few neighbouring outputs, as a banded matrix: a row for each input in the order
 * of addition, a column for each output.
 *
 * @param <A> {@code float[]} or {@code double[]}
 * @param first the input of the first rising row
 * @param last the input of the first falling row
 */
record Tile<A>(int first, int rising, int last, int falling, A weights) {
  /** Rows come in multiples of this, filled up with zeros. */
  static final int ROUND = 2;

  static Tile<double[]> ofDoubles(PhaseTable table, int firstOutput, int outputs) {
    Sweep up = table.sweep(firstOutput, outputs, true).paddedTo(ROUND);
    Sweep back = table.sweep(firstOutput, outputs, false).paddedTo(ROUND);
    double[] weights = new double[(up.length() + back.length()) * outputs];
    for (int row = 0; row < up.length() + back.length(); row++) {
      boolean rising = row < up.length();
      int input = rising ? up.input(row) : back.input(row - up.length());
      for (int column = 0; column < outputs; column++) {
        weights[row * outputs + column] = table.weight(firstOutput + column, input, rising);
      }
    }
    return new Tile<>(up.start(), up.length(), back.start(), back.length(), weights);
  }

  static Tile<float[]> ofFloats(PhaseTable table, int firstOutput, int outputs) {
    Tile<double[]> exact = ofDoubles(table, firstOutput, outputs);
    float[] weights = new float[exact.weights.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) exact.weights[i];
    }
    return new Tile<>(exact.first, exact.rising, exact.last, exact.falling, weights);
  }
}
