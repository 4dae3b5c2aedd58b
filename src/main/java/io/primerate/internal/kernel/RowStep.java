package io.primerate.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One loop over the rows of a block. Called through this interface, each is compiled on its own;
 * inlined together, they lose their registers to each other and run a tenth slower.
 */
sealed interface RowStep {
  /** C2 only vectorises a loop whose body is small, and that reads every array at one index. */
  int TAPS = PhaseTable.PASS;

  /** Works on so many periods. */
  void run(RowBlock block, float[][] rows, int count);

  /** Takes one input of each period, for so many periods more than the block has. */
  record Gather(int input, int down, int row, int extra) implements RowStep {
    @Override
    public void run(RowBlock block, float[][] rows, int count) {
      int at = block.inAt + input;
      if (block.pairedIn) {
        System.arraycopy(at % 2 == 0 ? block.in : block.odd, at / 2, rows[row], 0, count + extra);
      } else {
        Strided.gather(block.in, at, down, rows[row], 0, count + extra);
      }
    }
  }

  /** Shifts a row into another. */
  record Shift(int from, int by, int row, int extra) implements RowStep {
    @Override
    public void run(RowBlock block, float[][] rows, int count) {
      System.arraycopy(rows[from], by, rows[row], 0, count + extra);
    }
  }

  /** Where the sums of a block stand. */
  record Place(int row, int at) {}

  /**
   * Adds {@link #TAPS} weighted rows to the sums, in order.
   *
   * @param earlier where the sums have to be fetched from first, or null to start them
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Add(@Nullable Place earlier, Place place, int[] inputs, float[] weights)
      implements RowStep {
    boolean movesSums() {
      return earlier != null && earlier.at != place.at;
    }

    @Override
    public void run(RowBlock block, float[][] rows, int count) {
      float[] sums = rows[place.row];
      int at = place.at;
      if (earlier == null) {
        Arrays.fill(sums, at, at + count, 0);
      } else if (movesSums()) {
        System.arraycopy(rows[earlier.row], earlier.at, sums, at, count);
      }
      float[] x0 = rows[inputs[0]];
      float[] x1 = rows[inputs[1]];
      float[] x2 = rows[inputs[2]];
      float[] x3 = rows[inputs[3]];
      float[] x4 = rows[inputs[4]];
      float w0 = weights[0];
      float w1 = weights[1];
      float w2 = weights[2];
      float w3 = weights[3];
      float w4 = weights[4];
      for (int i = at, end = at + count; i < end; i++) {
        sums[i] = sums[i] + w0 * x0[i] + w1 * x1[i] + w2 * x2[i] + w3 * x3[i] + w4 * x4[i];
      }
    }
  }

  /** Gives one output of each period. */
  record Scatter(Place sums, int phase, int up) implements RowStep {
    @Override
    public void run(RowBlock block, float[][] rows, int count) {
      if (block.pairedOut) {
        System.arraycopy(
            rows[sums.row], sums.at, phase == 0 ? block.out : block.odd, block.outAt / 2, count);
      } else {
        Strided.scatter(rows[sums.row], sums.at, block.out, block.outAt + phase, up, count);
      }
    }
  }
}
