package io.primerate.internal.kernel;

import java.util.Arrays;

/**
 * A ratio such as 160/147, in scalar floats. A block holds too few periods to vectorise across, so
 * each branch keeps a few weights in registers and walks through the periods, with one load a tap.
 */
final class ManyPhaseFir implements FirKernel<float[]> {
  private static final int LONG_RUN = 8;
  private static final int SHORT_RUN = 6;

  private final int up;
  private final int down;
  private final int[] firstInputs;

  /** Each branch, padded with zeros to whole runs. */
  private final float[][] branches;

  ManyPhaseFir(PhaseTable table) {
    up = table.up();
    down = table.down();
    firstInputs = new int[up];
    branches = new float[up][];
    for (int phase = 0; phase < up; phase++) {
      Tile<float[]> tile = Tile.ofFloats(table, phase, 1);
      int length = tile.rising();
      while (!isWholeRuns(length)) {
        length++;
      }
      firstInputs[phase] = tile.first();
      branches[phase] = Arrays.copyOf(tile.weights(), length);
    }
  }

  private static boolean isWholeRuns(int length) {
    return length >= SHORT_RUN && length % 2 == 0 && length != 10;
  }

  @Override
  public void run(float[] in, int inAt, float[] out, int outAt, int from, int to, Rows scratch) {
    Arrays.fill(out, outAt + from, outAt + to, 0);
    int end = outAt + to;
    for (int output = from; output < Math.min(to, from + up); output++) {
      int phase = output < up ? output : output - up;
      float[] weights = branches[phase];
      int x = inAt + firstInputs[phase] + (output < up ? 0 : down);
      int tap = 0;
      for (; (weights.length - tap) % LONG_RUN != 0; tap += SHORT_RUN) {
        addSix(weights, tap, in, x + tap, out, outAt + output, end);
      }
      for (; tap < weights.length; tap += LONG_RUN) {
        addEight(weights, tap, in, x + tap, out, outAt + output, end);
      }
    }
  }

  private void addSix(
      float[] weights, int tap, float[] in, int inAt, float[] out, int at, int end) {
    float w0 = weights[tap];
    float w1 = weights[tap + 1];
    float w2 = weights[tap + 2];
    float w3 = weights[tap + 3];
    float w4 = weights[tap + 4];
    float w5 = weights[tap + 5];
    for (int x = inAt, y = at; y < end; x += down, y += up) {
      float sum = out[y] + w0 * in[x] + w1 * in[x + 1] + w2 * in[x + 2];
      out[y] = sum + w3 * in[x + 3] + w4 * in[x + 4] + w5 * in[x + 5];
    }
  }

  private void addEight(
      float[] weights, int tap, float[] in, int inAt, float[] out, int at, int end) {
    float w0 = weights[tap];
    float w1 = weights[tap + 1];
    float w2 = weights[tap + 2];
    float w3 = weights[tap + 3];
    float w4 = weights[tap + 4];
    float w5 = weights[tap + 5];
    float w6 = weights[tap + 6];
    float w7 = weights[tap + 7];
    for (int x = inAt, y = at; y < end; x += down, y += up) {
      float sum = out[y] + w0 * in[x] + w1 * in[x + 1] + w2 * in[x + 2] + w3 * in[x + 3];
      out[y] = sum + w4 * in[x + 4] + w5 * in[x + 5] + w6 * in[x + 6] + w7 * in[x + 7];
    }
  }
}
