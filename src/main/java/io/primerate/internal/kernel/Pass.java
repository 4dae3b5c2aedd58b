package io.primerate.internal.kernel;

import io.primerate.internal.kernel.PhaseTable.Sweep;
import java.util.ArrayList;
import java.util.List;

/**
 * Five neighbouring inputs and their weights for every phase. C2 vectorises a loop only if its body
 * is small and reads every array at the same index, so the inputs are copied to rows first.
 *
 * @param lowest the earliest of the inputs
 * @param weights for each phase, in the order of addition; empty where all are zero
 */
@SuppressWarnings("ArrayRecordComponent")
record Pass(int lowest, boolean rising, float[][] weights) {
  static final int SIZE = PhaseTable.PASS;

  /** The passes of a table, in order. */
  static Pass[] of(PhaseTable table) {
    List<Pass> passes = new ArrayList<>();
    for (boolean rising : new boolean[] {true, false}) {
      Sweep sweep = table.sweep(0, table.up(), rising);
      for (int index = 0; index < sweep.length(); index += SIZE) {
        float[][] weights = new float[table.up()][0];
        for (int phase = 0; phase < table.up(); phase++) {
          float[] five = new float[SIZE];
          for (int k = 0; k < SIZE; k++) {
            five[k] = (float) table.weight(phase, sweep.input(index + k), rising);
            weights[phase] = five[k] == 0 ? weights[phase] : five;
          }
        }
        passes.add(new Pass(sweep.input(rising ? index : index + SIZE - 1), rising, weights));
      }
    }
    return passes.toArray(new Pass[0]);
  }

  /** Adds this pass to the sums of one phase. Row k holds input {@code lowest + k}. */
  void addTo(float[] sums, int phase, float[][] rows, int from, int to) {
    float[] five = weights[phase];
    if (five.length == 0) {
      return;
    }
    int first = rising ? 0 : SIZE - 1;
    int step = rising ? 1 : -1;
    float[] x0 = rows[first];
    float[] x1 = rows[first + step];
    float[] x2 = rows[first + 2 * step];
    float[] x3 = rows[first + 3 * step];
    float[] x4 = rows[first + 4 * step];
    float w0 = five[0];
    float w1 = five[1];
    float w2 = five[2];
    float w3 = five[3];
    float w4 = five[4];
    for (int i = from; i < to; i++) {
      sums[i] = sums[i] + w0 * x0[i] + w1 * x1[i] + w2 * x2[i] + w3 * x3[i] + w4 * x4[i];
    }
  }
}
