package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.PhaseTable;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/**
 * A ratio such as 160/147, of which a block holds too few periods to vectorise across. Instead each
 * output takes the slot of the column that holds its first input. Slots and inputs then advance
 * together, and a loop reads weights and inputs at one index, as C2 needs. Slots without an output
 * have zero weights. Outputs that share a slot go into different layers, and those of a nearly
 * empty layer are summed one by one.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class SlotFir<A> implements Kernel<A> {
  /** Shifted copies of the input. The sums move along after so many taps, so that these do. */
  private static final int COPIES = 2 * Loops.PRODUCTS;

  /**
   * The bytes of a row in a block, so that all rows of inputs and sums stay in a cache of 32 KB.
   */
  private static final int ROW_BYTES = 2800;

  private static final int MAX_TABLE_BYTES = 1 << 19;

  /** With more slots than this for an output, scalar code is faster. */
  private static final int SPARSEST = 4;

  private final Precision<A> precision;
  private final Loops<A> loops;
  private final int first;
  private final int taps;

  /** The columns by which the sums move. */
  private final int step;

  /** Of the whole number of periods that the weights cover. */
  private final int outputs;

  private final int slots;

  /** For each layer and tap, a row of weights. */
  private final List<A[]> layers = new ArrayList<>();

  /** For each layer, the loops that sum it. */
  private final List<Step[]> programs = new ArrayList<>();

  /** The slot of each output, and its place when the layers' sums are laid end to end. */
  private final int[] slotOf;

  private final int[] places;

  /** The slots of the outputs that are summed one by one, whose sums follow the layers'. */
  private final int[] lonerSlots;

  /** Their weights, for each {@link #COPIES} taps. */
  private final List<A> lonerWeights = new ArrayList<>();

  /** For each output, how many of those come before it. */
  private final int[] lonersBefore;

  SlotFir(PhaseTable table, Precision<A> precision) {
    this.precision = precision;
    loops = Loops.of(precision);
    int rows = table.inputRows();
    int periods = Math.max(1, ROW_BYTES / precision.bytes() * rows / table.periodInputs());
    first = (int) table.first(0) & -rows;
    taps = roundUp(table.branchLength() + rows - 1, Loops.PRODUCTS);
    step = COPIES / rows;
    outputs = periods * table.periodOutputs();
    slots = periods * table.periodInputs() / rows + 1;
    while (SPARSEST * (outputs - layers.size() * (slots - 1)) >= slots - 1) {
      layers.add(precision.alignedRows(taps, slots + taps));
      programs.add(program(layers.get(programs.size())));
    }
    Step.rehearse(programs.get(0), precision, Step.SUM_ROWS + COPIES, taps);
    slotOf = new int[outputs];
    places = new int[outputs];
    lonersBefore = new int[outputs + 1];
    for (int output = 0, layer = 0; output < outputs; output++) {
      slotOf[output] = ((int) table.first(output) - first) / rows;
      layer = output > 0 && slotOf[output - 1] == slotOf[output] ? layer + 1 : 0;
      boolean alone = layer >= layers.size();
      places[output] =
          alone ? layers.size() * slots + lonersBefore[output] : layer * slots + slotOf[output];
      lonersBefore[output + 1] = lonersBefore[output] + (alone ? 1 : 0);
    }
    lonerSlots = new int[lonersBefore[outputs]];
    placeWeights(table);
  }

  private Step[] program(A[] weights) {
    List<Step> steps = new ArrayList<>();
    steps.add(loops.clear(0));
    for (int tap = 0; tap < taps; tap += Loops.PRODUCTS) {
      Step latest = steps.get(steps.size() - 1);
      if (tap > 0 && tap % COPIES == 0) {
        latest = loops.move(latest, latest.at + step);
        steps.add(latest);
      }
      steps.add(loops.addProducts(latest, Step.SUM_ROWS + tap % COPIES, weights, tap));
    }
    return steps.toArray(new Step[0]);
  }

  private void placeWeights(PhaseTable table) {
    double[][][] layered = new double[layers.size()][taps][slots + taps];
    double[][] alone = new double[roundUp(taps, COPIES) / COPIES][COPIES * lonerSlots.length];
    for (int output = 0; output < outputs; output++) {
      placeWeights(table, output, layered, alone);
    }
    for (int layer = 0; layer < layered.length; layer++) {
      for (int tap = 0; tap < taps; tap++) {
        precision.narrow(layered[layer][tap], layers.get(layer)[tap], 0, slots + taps);
      }
    }
    for (double[] group : alone) {
      lonerWeights.add(precision.of(group));
    }
  }

  private void placeWeights(PhaseTable table, int output, double[][][] layered, double[][] alone) {
    int slot = slotOf[output];
    int loner = lonersBefore[output];
    double[] weights = table.weights(output, first + slot * table.inputRows(), taps);
    if (lonersBefore[output + 1] > loner) {
      lonerSlots[loner] = slot;
      for (int tap = 0; tap < taps; tap++) {
        alone[tap / COPIES][COPIES * loner + tap % COPIES] = weights[tap];
      }
    } else {
      double[][] layer = layered[places[output] / slots];
      for (int tap = 0; tap < taps; tap++) {
        layer[tap][slot + tap / COPIES * step] = weights[tap];
      }
    }
  }

  private static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  static boolean suits(PhaseTable table, Precision<?> precision) {
    int columns = table.periodInputs() / table.inputRows();
    long weights =
        (table.periodOutputs() / columns + 1L)
            * Math.max(ROW_BYTES / precision.bytes(), columns)
            * table.branchLength();
    boolean small = weights * precision.bytes() <= MAX_TABLE_BYTES;
    return table.inputRows() == 2
        || (!table.isLong() && columns <= SPARSEST * table.periodOutputs() && small);
  }

  @Override
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    A[] rows = scratch.rows(Step.SUM_ROWS + COPIES, slots + taps);
    A all = scratch.line(Scratch.Line.KERNEL, layers.size() * slots + lonerSlots.length);
    int reach = (taps - 1) / COPIES * step;
    for (int start = 0, column = 0; start < to; start += outputs, column += slots - 1) {
      int begin = Math.max(0, from - start);
      int end = Math.min(outputs, to - start);
      int low = slotOf[begin];
      int count = slotOf[end - 1] + 1 - low;
      for (int k = 0; k < COPIES; k++) {
        precision.copy(
            in.array(),
            in.index(first + k) + column + low,
            rows[Step.SUM_ROWS + k],
            low,
            count + reach);
      }
      for (int layer = 0; layer < layers.size(); layer++) {
        Step last = Step.runAll(programs.get(layer), rows, low, low + count);
        precision.copy(rows[last.row], low + last.at, all, layer * slots + low, count);
      }
      sumLoners(rows, all, begin, end);
      for (int k = 0, ways = out.rows(); k < Math.min(ways, end - begin); k++) {
        int share = (end - begin - k + ways - 1) / ways;
        gather(Inlining.HOPS, all, begin + k, out, out.index(start + begin + k), share);
      }
    }
  }

  private void gather(int hops, A all, int first, Frames<A> out, int at, int count) {
    if (hops > 0) {
      gather(hops - 1, all, first, out, at, count);
    } else {
      loops.gather(all, places, first, out.rows(), out.array(), at, count);
    }
  }

  private void sumLoners(A[] rows, A all, int begin, int end) {
    int at = layers.size() * slots;
    precision.clear(all, at + lonersBefore[begin], at + lonersBefore[end]);
    for (int group = 0; group < lonerWeights.size(); group++) {
      loops.addScattered(
          all,
          at,
          rows,
          lonerSlots,
          group * step,
          lonerWeights.get(group),
          lonersBefore[begin],
          lonersBefore[end]);
    }
  }
}
