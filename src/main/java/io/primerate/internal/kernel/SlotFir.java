package io.primerate.internal.kernel;

import java.util.Arrays;

/**
 * A ratio such as 160/147, of which a block holds too few periods to vectorise across. Instead each
 * output takes the slot of its first input. Slots and inputs then advance together, and a loop
 * reads weights and inputs from rows at one index, as C2 needs. Outputs that share a first input go
 * into different layers, and slots without an output have zero weights.
 */
final class SlotFir implements FirKernel<float[]> {
  /** Each tap loads a weight as well, so fewer fit into a loop than into a {@link RowStep}. */
  private static final int TAPS = 3;

  private static final int SLOTS = 700;
  private static final int MAX_TABLE_BYTES = 1 << 19;

  /** With more inputs per output, so many slots are empty that scalar code is faster. */
  private static final int SPARSEST = 3;

  private final PhaseTable table;
  private final int first;
  private final int taps;

  /** Of the whole number of periods that the rows cover. */
  private final int outputs;

  private final int inputs;

  /** For each layer and tap, a row of weights. */
  private final float[][][] layers;

  /** Where each output stands when the layers' sums are laid end to end. */
  private final int[] places;

  SlotFir(PhaseTable table) {
    this.table = table;
    first = (int) table.first(0);
    taps = (table.branchLength() + TAPS - 1) / TAPS * TAPS;
    int periods = Math.max(1, SLOTS / table.down());
    outputs = periods * table.up();
    inputs = periods * table.down();
    layers = new float[(table.up() - 1) / table.down() + 1][][];
    for (int layer = 0; layer < layers.length; layer++) {
      layers[layer] = Rows.aligned(taps, inputs + taps);
    }
    places = new int[outputs];
    for (int output = 0, layer = 0; output < outputs; output++) {
      int slot = slot(output);
      layer = output > 0 && slot(output - 1) == slot ? layer + 1 : 0;
      places[output] = layer * (inputs + 1) + slot;
      for (int tap = 0; tap < taps; tap++) {
        double weight = table.weight(output, first + slot + tap, true);
        layers[layer][tap][slot + tap / TAPS * TAPS] = (float) weight;
      }
    }
  }

  static boolean suits(PhaseTable table) {
    long slots = (table.up() / table.down() + 1L) * Math.max(SLOTS, table.down());
    return !table.turnsBack()
        && table.down() <= SPARSEST * table.up()
        && slots * table.branchLength() * Float.BYTES <= MAX_TABLE_BYTES;
  }

  private int slot(int output) {
    return (int) table.first(output) - first;
  }

  @Override
  public void run(float[] in, int inAt, float[] out, int outAt, int from, int to, Rows scratch) {
    float[][] rows = scratch.get(TAPS + 2, inputs + taps);
    float[] all = scratch.single(layers.length * (inputs + 1));
    for (int block = 0; block * outputs < to; block++) {
      int begin = block == 0 ? from : 0;
      int end = Math.min(outputs, to - block * outputs);
      int low = slot(begin);
      int count = slot(end - 1) + 1 - low;
      for (int k = 0; k < TAPS; k++) {
        int at = inAt + block * inputs + first + low + k;
        System.arraycopy(in, at, rows[k], low, count + taps - TAPS);
      }
      for (int layer = 0; layer < layers.length; layer++) {
        float[] sums = filter(layers[layer], rows, low, count);
        System.arraycopy(sums, low + taps - TAPS, all, layer * (inputs + 1) + low, count);
      }
      collect(all, begin, end, out, outAt + block * outputs);
    }
  }

  /** The sums move along with the taps, so that three rows of input serve them all. */
  private float[] filter(float[][] weights, float[][] rows, int low, int count) {
    float[] sums = rows[TAPS];
    float[] spare = rows[TAPS + 1];
    Arrays.fill(sums, low, low + count, 0);
    for (int tap = 0; tap < taps; tap += TAPS) {
      if (tap > 0) {
        float[] moved = spare;
        System.arraycopy(sums, low + tap - TAPS, moved, low + tap, count);
        spare = sums;
        sums = moved;
      }
      add(sums, weights, tap, rows, low + tap, low + tap + count);
    }
    return sums;
  }

  private static void add(float[] sums, float[][] weights, int tap, float[][] x, int from, int to) {
    float[] w0 = weights[tap];
    float[] w1 = weights[tap + 1];
    float[] w2 = weights[tap + 2];
    float[] x0 = x[0];
    float[] x1 = x[1];
    float[] x2 = x[2];
    for (int i = from; i < to; i++) {
      sums[i] = sums[i] + w0[i] * x0[i] + w1[i] * x1[i] + w2[i] * x2[i];
    }
  }

  private void collect(float[] all, int begin, int end, float[] out, int outAt) {
    for (int output = begin; output < end; output++) {
      out[outAt + output] = all[places[output]];
    }
  }
}
