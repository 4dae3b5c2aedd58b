package io.primerate.internal.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * Runs any ratio tile by tile. A tile is the banded matrix of the weights of a few neighbouring
 * outputs, with a row for each input. It is one output wide in scalar code, and one vector wide
 * otherwise. Four periods run together, so that each weight is loaded once for four sums.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public abstract class TiledFir<A> implements Kernel<A> {
  private static final int PERIODS = 4;
  private static final int MAX_TABLE_BYTES = 1 << 20;

  /** The rows of a tile for one of the {@link PhaseTable}'s sweeps, from some input column on. */
  private record Tile<A>(int output, int column, A weights) {}

  private final Precision<A> precision;
  private final List<Tile<A>> tiles = new ArrayList<>();
  private final int width;
  private final int sweeps;
  private final A fewestWeights;
  private final Frames<A> fewestInputs;

  /** Outputs and input columns of as many of the table's periods as fill whole tiles well. */
  protected final int outputStride;

  protected final int inputStride;

  /** Tiles of this width. */
  protected TiledFir(PhaseTable table, int width, Precision<A> precision) {
    int periods = periodsPerStride(table.periodOutputs(), width);
    this.precision = precision;
    this.width = width;
    sweeps = table.sweeps();
    fewestWeights = precision.allocate(2 * width);
    fewestInputs = new Frames<>(precision, table.inputRows()).point(fewestWeights, 0, 1, 0);
    outputStride = periods * table.periodOutputs();
    inputStride = periods * table.periodInputs() / table.inputRows();
    for (int output = 0; output < outputStride; output += width) {
      for (int sweep = 0; sweep < sweeps; sweep++) {
        tiles.add(tile(table, output, sweep));
      }
    }
  }

  private Tile<A> tile(PhaseTable table, int output, int sweep) {
    // A lane beyond the stride has no weights, or it would add to the next period's first output.
    int outputs = Math.min(width, outputStride - output);
    int first = table.sweepStart(output, sweep) & -table.inputRows();
    // An even number, since the vector loops take two at a time.
    int rows = (Math.max(0, table.sweepEnd(output + outputs - 1, sweep) - first) + 1) & -2;
    double[] weights = new double[rows * width];
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < outputs; lane++) {
        weights[row * width + lane] = table.weight(output + lane, first + row, sweep);
      }
    }
    return new Tile<>(output, first / table.inputRows(), precision.of(weights));
  }

  private static int periodsPerStride(int outputs, int width) {
    int periods = 1;
    while (8 * Math.floorMod(-periods * outputs, width) > periods * outputs) {
      periods++;
    }
    return periods;
  }

  /** Whether tiles of this width, which hold many zeros, stay small. */
  public static boolean fits(PhaseTable table, int width, Precision<?> precision) {
    long outputs =
        (long) periodsPerStride(table.periodOutputs(), width) * table.periodOutputs() + width;
    long rows = table.branchLength() + 2L * width * (table.down() / table.up() + 1);
    return outputs * rows * precision.bytes() <= MAX_TABLE_BYTES;
  }

  @Override
  public final void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    A sums = scratch.line(Scratch.Line.KERNEL, to + width);
    precision.clear(sums, Math.max(0, from - width), to + width);
    int inAt = in.index(0);
    int lastPeriod = (to - 1) / outputStride;
    int endOfLast = to - lastPeriod * outputStride;
    int firstTile = lastPeriod == 0 ? from / width * sweeps : 0;
    int endTile = lastPeriod == 0 ? (to + width - 1) / width * sweeps : tiles.size();
    for (int index = firstTile; index < endTile; index++) {
      Tile<A> tile = tiles.get(index);
      int end = tile.output < endOfLast ? lastPeriod + 1 : lastPeriod;
      for (int period = tile.output + width <= from ? 1 : 0; period < end; period += PERIODS) {
        int last = Math.min(end - period, PERIODS) - 1;
        add(
            tile.weights,
            in,
            inAt + tile.column + period * inputStride,
            sums,
            period * outputStride + tile.output,
            last);
      }
    }
    out.put(sums, from, from, 1, to - from);
  }

  @Override
  public final void rehearse(Scratch<A> scratch) {
    A line = scratch.line(Scratch.Line.KERNEL, width);
    add(fewestWeights, fewestInputs, 0, line, 0, 0);
  }

  /**
   * Adds a tile's rows to the sums of four periods. Where fewer are left, period {@code last}
   * stands in for the missing ones.
   */
  protected abstract void add(A weights, Frames<A> in, int inAt, A sums, int at, int last);
}
