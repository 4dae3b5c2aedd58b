package io.primerate.internal.kernel;

import java.util.Arrays;

/**
 * One long branch at an unchanged rate, as in a half-band. Five shifted copies of the input serve
 * all passes: it is the sums that move from one pass's place to the next.
 */
final class PlainBranchFir implements FirKernel<float[]> {
  /** Seven rows of this length stay in a 32 KB cache. */
  private static final int BLOCK = 1024;

  private final Pass[] passes;
  private final int lowest;
  private final int span;

  PlainBranchFir(PhaseTable table) {
    passes = Pass.of(table);
    int low = Integer.MAX_VALUE;
    int high = Integer.MIN_VALUE;
    for (Pass pass : passes) {
      low = Math.min(low, pass.lowest());
      high = Math.max(high, pass.lowest());
    }
    lowest = low;
    span = high - low;
  }

  @Override
  public void run(float[] in, int inAt, float[] out, int outAt, int from, int to, Rows scratch) {
    int block = Blocks.even(to - from, BLOCK);
    float[][] rows = scratch.get(Pass.SIZE + 2, block + span);
    for (int start = from; start < to; start += block) {
      runBlock(in, inAt + start, out, outAt + start, Math.min(block, to - start), rows);
    }
  }

  private void runBlock(float[] in, int inAt, float[] out, int outAt, int count, float[][] rows) {
    for (int k = 0; k < Pass.SIZE; k++) {
      System.arraycopy(in, inAt + lowest + k, rows[k], 0, count + span);
    }
    float[] sums = rows[Pass.SIZE];
    float[] spare = rows[Pass.SIZE + 1];
    int at = passes[0].lowest() - lowest;
    Arrays.fill(sums, at, at + count, 0);
    for (Pass pass : passes) {
      int next = pass.lowest() - lowest;
      if (next != at) {
        float[] moved = spare;
        System.arraycopy(sums, at, moved, next, count);
        spare = sums;
        sums = moved;
        at = next;
      }
      pass.addTo(sums, 0, rows, at, at + count);
    }
    System.arraycopy(sums, at, out, outAt, count);
  }
}
