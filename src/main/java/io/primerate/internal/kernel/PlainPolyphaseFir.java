package io.primerate.internal.kernel;

import java.util.Arrays;

/**
 * A small ratio such as N/2, as the paper draws it: the input is split into {@code down} rows, each
 * of the {@code up} outputs is filtered at the rate of those rows, and the results are interleaved.
 */
final class PlainPolyphaseFir implements FirKernel<float[]> {
  private static final int MAX_DOWN = 16;
  private static final int BLOCK = 1024;

  private final Pass[] passes;
  private final int up;
  private final int down;
  private final int lowest;

  /** How many periods the inputs of one period span. */
  private final int reach;

  PlainPolyphaseFir(PhaseTable table) {
    passes = Pass.of(table);
    up = table.up();
    down = table.down();
    lowest = (int) table.first(0) - Pass.SIZE;
    reach = ((int) table.last(up - 1) + Pass.SIZE - lowest) / down;
  }

  /** With more phases, the rows of a block would be too short to vectorise. */
  static boolean suits(PhaseTable table) {
    return table.up() <= Kernels.MARGIN && table.down() <= MAX_DOWN;
  }

  @Override
  public void run(float[] in, int inAt, float[] out, int outAt, int from, int to, Rows scratch) {
    int periods = (to + up - 1) / up;
    int block = Blocks.even(periods, BLOCK);
    float[][] rows = scratch.get(Pass.SIZE + down + up, block + reach);
    for (int start = 0; start < periods; start += block) {
      int count = Math.min(block, periods - start);
      for (int row = 0; row < down; row++) {
        int at = inAt + start * down + lowest + row;
        Strided.gather(in, at, down, rows[Pass.SIZE + row], 0, count + reach);
      }
      filter(rows, count);
      for (int phase = 0; phase < up; phase++) {
        int at = outAt + start * up + phase;
        Strided.scatter(rows[Pass.SIZE + down + phase], 0, out, at, up, count);
      }
    }
  }

  private void filter(float[][] rows, int count) {
    int sums = Pass.SIZE + down;
    for (int phase = 0; phase < up; phase++) {
      Arrays.fill(rows[sums + phase], 0, count, 0);
    }
    for (Pass pass : passes) {
      int shift = (pass.lowest() - lowest) / down;
      int row = (pass.lowest() - lowest) % down;
      for (int k = 0; k < Pass.SIZE; k++) {
        System.arraycopy(rows[Pass.SIZE + row], shift, rows[k], 0, count);
        if (++row == down) {
          row = 0;
          shift++;
        }
      }
      for (int phase = 0; phase < up; phase++) {
        pass.addTo(rows[sums + phase], phase, rows, 0, count);
      }
    }
  }
}
