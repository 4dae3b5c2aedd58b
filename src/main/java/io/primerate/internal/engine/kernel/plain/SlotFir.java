package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.EmptyCalls;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a filter of a ratio such as 160/147, whose period is so long that a block holds too few
 * periods to vectorise across them. So the loops run across outputs instead. Each output gets the
 * slot of the column that holds its first input, which lets a loop read weights, inputs and sums at
 * one index, as C2 needs. Slots without an output have zero weights.
 *
 * <p>Where there are more outputs than inputs, some share a slot, and go into further layers. A
 * layer that would be nearly empty is not worth its loops: its outputs are the extras, which are
 * summed one by one.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class SlotFir<A> implements FilterKernel<A> {
  /**
   * The number of shifted copies of the input. The sums move along after this many taps, so that
   * the same copies serve the next taps.
   */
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

  /** The outputs and the slots of a block, which is a whole number of periods. */
  private final int outputs;

  private final int slots;

  /** For each layer and tap, a row of weights. */
  private final List<A[]> layers = new ArrayList<>();

  /** For each layer, the loops that sum it. */
  private final List<RowLoop[]> programs = new ArrayList<>();

  /** The slot of each output, and its place when the layers' sums are laid end to end. */
  private final int[] slotOf;

  private final int[] places;

  /** The slots of the extras, whose sums follow those of the layers. */
  private final int[] extraSlots;

  /** The loops that sum the extras. */
  private final RowLoop[] extrasProgram;

  /** For each output, how many extras come before it. */
  private final int[] extrasBefore;

  SlotFir(BranchTable table, Precision<A> precision) {
    this.precision = precision;
    loops = Loops.of(precision);
    int rows = table.inputRows();
    int periods = Math.max(1, ROW_BYTES / precision.bytes() * rows / table.periodInputs());
    first = table.branch(0).first() & -rows;
    taps = roundUp(table.branchLength() + rows - 1, Loops.PRODUCTS);
    step = COPIES / rows;
    outputs = periods * table.periodOutputs();
    slots = periods * table.periodInputs() / rows + 1;
    while (SPARSEST * (outputs - layers.size() * (slots - 1)) >= slots - 1) {
      layers.add(precision.alignedRows(taps, slots + taps));
      programs.add(program(layers.get(programs.size())));
    }
    RowLoop.rehearse(programs.get(0), precision, RowLoop.SUM_ROWS + COPIES, taps, slots);
    slotOf = new int[outputs];
    places = new int[outputs];
    extrasBefore = new int[outputs + 1];
    for (int output = 0, layer = 0; output < outputs; output++) {
      slotOf[output] = (table.branch(output).first() - first) / rows;
      layer = output > 0 && slotOf[output - 1] == slotOf[output] ? layer + 1 : 0;
      boolean isExtra = layer >= layers.size();
      places[output] =
          isExtra ? layers.size() * slots + extrasBefore[output] : layer * slots + slotOf[output];
      extrasBefore[output + 1] = extrasBefore[output] + (isExtra ? 1 : 0);
    }
    extraSlots = new int[extrasBefore[outputs]];
    extrasProgram = new RowLoop[1 + roundUp(taps, COPIES) / COPIES];
    placeWeights(table);
    rehearseScalarLoops();
  }

  private void rehearseScalarLoops() {
    A[] none = precision.alignedRows(RowLoop.SUM_ROWS + COPIES, 0);
    for (int call = 0; call < EmptyCalls.COUNT; call++) {
      extrasProgram[1].run(none, 0, 0);
      loops.gather(none[0], places, 0, 1, none[0], 0, 0);
    }
  }

  private RowLoop[] program(A[] weights) {
    List<RowLoop> steps = new ArrayList<>();
    steps.add(loops.clear(0));
    for (int tap = 0; tap < taps; tap += Loops.PRODUCTS) {
      RowLoop latest = steps.get(steps.size() - 1);
      if (tap > 0 && tap % COPIES == 0) {
        latest = loops.move(latest, latest.at + step);
        steps.add(latest);
      }
      steps.add(loops.addProducts(latest, RowLoop.SUM_ROWS + tap % COPIES, weights, tap));
    }
    return steps.toArray(new RowLoop[0]);
  }

  private void placeWeights(BranchTable table) {
    double[][][] layered = new double[layers.size()][taps][slots + taps];
    double[][] extras = new double[roundUp(taps, COPIES) / COPIES][COPIES * extraSlots.length];
    for (int output = 0; output < outputs; output++) {
      placeWeights(table, output, layered, extras);
    }
    for (int layer = 0; layer < layered.length; layer++) {
      for (int tap = 0; tap < taps; tap++) {
        precision.narrow(layered[layer][tap], layers.get(layer)[tap], slots + taps);
      }
    }
    extrasProgram[0] = loops.clear(0);
    for (int group = 0; group < extras.length; group++) {
      extrasProgram[group + 1] =
          loops.addScattered(extraSlots, group * step, precision.of(extras[group]));
    }
  }

  private void placeWeights(
      BranchTable table, int output, double[][][] layered, double[][] extras) {
    int slot = slotOf[output];
    int extra = extrasBefore[output];
    int input = first + slot * table.inputRows();
    Branch branch = table.branch(output);
    if (extrasBefore[output + 1] > extra) {
      extraSlots[extra] = slot;
      for (int tap = 0; tap < taps; tap++) {
        extras[tap / COPIES][COPIES * extra + tap % COPIES] = branch.weight(input + tap);
      }
    } else {
      double[][] layer = layered[places[output] / slots];
      for (int tap = 0; tap < taps; tap++) {
        layer[tap][slot + tap / COPIES * step] = branch.weight(input + tap);
      }
    }
  }

  private static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  static boolean suits(BranchTable table, Precision<?> precision) {
    int columns = table.periodInputs() / table.inputRows();
    long weights =
        (table.periodOutputs() / columns + 1L)
            * Math.max(ROW_BYTES / precision.bytes(), columns)
            * table.branchLength();
    boolean small = weights * precision.bytes() <= MAX_TABLE_BYTES;
    return table.inputRows() == 2
        || (!table.branch(0).isLong() && columns <= SPARSEST * table.periodOutputs() && small);
  }

  @Override
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    A[] rows = scratch.rows(RowLoop.SUM_ROWS + COPIES, slots + taps);
    A all = scratch.array(Scratch.Use.KERNEL, layers.size() * slots + extraSlots.length);
    for (int start = 0, column = 0; start < to; start += outputs, column += slots - 1) {
      int begin = Math.max(0, from - start);
      int end = Math.min(outputs, to - start);
      sumBlock(in, column, rows, all, begin, end);
      for (int k = 0, ways = out.rows(); k < Math.min(ways, end - begin); k++) {
        int share = (end - begin - k + ways - 1) / ways;
        gather(Inlining.HOPS, all, begin + k, out, out.index(start + begin + k), share);
      }
    }
  }

  /** Puts some outputs of the block that starts at a column into their {@link #places}. */
  private void sumBlock(Frames<A> in, int column, A[] rows, A all, int begin, int end) {
    int low = slotOf[begin];
    int high = slotOf[end - 1] + 1;
    int reach = (taps - 1) / COPIES * step;
    for (int k = 0; k < COPIES; k++) {
      int at = in.index(first + k) + column + low;
      precision.copy(in.array(), at, rows[RowLoop.SUM_ROWS + k], low, high - low + reach);
    }
    for (int layer = 0; layer < layers.size(); layer++) {
      sum(programs.get(layer), rows, low, high, all, layer * slots);
    }
    sum(extrasProgram, rows, extrasBefore[begin], extrasBefore[end], all, layers.size() * slots);
  }

  private void sum(RowLoop[] program, A[] rows, int from, int to, A all, int at) {
    if (from < to) {
      RowLoop last = RowLoop.runAll(program, rows, from, to);
      precision.copy(rows[last.row], from + last.at, all, at + from, to - from);
    }
  }

  private void gather(int hops, A all, int first, Frames<A> out, int at, int count) {
    if (hops > 0) {
      gather(hops - 1, all, first, out, at, count);
    } else {
      loops.gather(all, places, first, out.rows(), out.array(), at, count);
    }
  }
}
