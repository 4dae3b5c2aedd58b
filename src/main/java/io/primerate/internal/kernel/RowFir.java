package io.primerate.internal.kernel;

import io.primerate.internal.kernel.PhaseTable.Sweep;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A small ratio such as N/2 or a half-band's branch, as the paper draws it: the input is split into
 * rows, each phase is filtered at the rate of those rows, and the results are interleaved. Row k
 * holds inputs k, k + down, k + 2 down and so on. A few rows serve all taps, because the sums are
 * moved to the index at which they find their next inputs.
 */
final class RowFir implements PairedFirKernel<float[]> {
  private static final int MAX_ROWS = 21;
  private static final int MAX_DOWN = 16;

  /** The floats of all rows together, about as many as a first-level cache holds. */
  private static final int CACHED = 11_000;

  private final int up;
  private final int down;
  private final Program program;

  /**
   * The steps for one layout of rows. Two more rows hold the sums.
   *
   * @param extra how much longer than a block the rows are
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Program(RowStep[] steps, int inputRows, int extra) {
    /** In copies of a row. More rows also mean shorter blocks. */
    int cost() {
      int cost = 3 * inputRows / 2;
      for (RowStep step : steps) {
        cost += step instanceof RowStep.Add add ? (add.movesSums() ? 4 : 3) : 1;
      }
      return cost;
    }
  }

  RowFir(PhaseTable table) {
    up = table.up();
    down = table.down();
    Program best = program(table, 1);
    for (int depth = 2; depth * down <= MAX_ROWS; depth++) {
      Program deeper = program(table, depth);
      best = deeper.cost() < best.cost() ? deeper : best;
    }
    program = best;
  }

  /** With more phases, the rows of a block would be too short to vectorise. */
  static boolean suits(PhaseTable table) {
    return table.up() <= Kernels.MARGIN && table.down() <= MAX_DOWN;
  }

  /** With rows that hold {@code depth} periods of input at each index. */
  private static Program program(PhaseTable table, int depth) {
    int down = table.down();
    int first = (int) table.first(0);
    int reach = ((int) table.last(table.up() - 1) - first) / (depth * down) * depth;
    List<RowStep> steps = new ArrayList<>();
    for (int row = 0; row < down; row++) {
      steps.add(new RowStep.Gather(first + row, down, row, reach + depth - 1));
      for (int shift = 1; shift < depth; shift++) {
        steps.add(new RowStep.Shift(row, shift, row + shift * down, reach));
      }
    }
    for (int phase = 0; phase < table.up(); phase++) {
      addPhase(steps, table, phase, depth);
    }
    return new Program(steps.toArray(new RowStep[0]), depth * down, reach + depth - 1);
  }

  private static void addPhase(List<RowStep> steps, PhaseTable table, int phase, int depth) {
    int inputRows = depth * table.down();
    int first = (int) table.first(0);
    // A phase without taps still has to clear its sums.
    RowStep.Add add =
        next(null, inputRows, Math.max(0, (int) table.first(phase) - first) / inputRows * depth);
    steps.add(add);
    int taps = 0;
    for (boolean rising : new boolean[] {true, false}) {
      Sweep sweep = table.sweep(phase, 1, rising);
      for (int index = 0; index < sweep.length(); index++) {
        int input = sweep.input(index) - first;
        int at = input / inputRows * depth;
        if (taps == RowStep.TAPS || at != add.place().at()) {
          int row = add.place().row();
          add = next(add.place(), at == add.place().at() ? row : 2 * inputRows + 1 - row, at);
          steps.add(add);
          taps = 0;
        }
        add.inputs()[taps] = input % inputRows;
        add.weights()[taps++] = (float) table.weight(phase, sweep.input(index), rising);
      }
    }
    steps.add(new RowStep.Scatter(add.place(), phase, table.up()));
  }

  private static RowStep.Add next(RowStep.@Nullable Place earlier, int row, int at) {
    return new RowStep.Add(
        earlier, new RowStep.Place(row, at), new int[RowStep.TAPS], new float[RowStep.TAPS]);
  }

  @Override
  public void run(float[] in, int inAt, float[] out, int outAt, int from, int to, Rows scratch) {
    runBlocks(in, inAt, out, outAt, to, scratch);
  }

  @Override
  public void runFromPair(
      float[] even, float[] odd, int inAt, float[] out, int outAt, int to, Rows scratch) {
    scratch.block.odd = odd;
    scratch.block.pairedIn = true;
    runBlocks(even, inAt, out, outAt, to, scratch);
  }

  @Override
  public void runToPair(
      float[] in, int inAt, float[] even, float[] odd, int outAt, int to, Rows scratch) {
    scratch.block.odd = odd;
    scratch.block.pairedOut = true;
    runBlocks(in, inAt, even, outAt, to, scratch);
  }

  private void runBlocks(float[] in, int inAt, float[] out, int outAt, int to, Rows scratch) {
    int periods = (to + up - 1) / up;
    int rowCount = program.inputRows + 2;
    // Equal blocks, since a short last one would hardly be vectorised.
    int blocks = (int) ((long) periods * rowCount / CACHED) + 1;
    int length = (periods + blocks - 1) / blocks;
    float[][] rows = scratch.get(rowCount, length + program.extra);
    RowBlock block = scratch.block;
    block.in = in;
    block.out = out;
    for (int start = 0; start < periods; start += length) {
      block.inAt = inAt + start * down;
      block.outAt = outAt + start * up;
      int count = Math.min(length, periods - start);
      for (RowStep step : program.steps) {
        step.run(block, rows, count);
      }
    }
    block.forget();
  }
}
