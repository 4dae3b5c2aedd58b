package io.primerate.internal.engine.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * Runs any ratio tile by tile. A tile is the banded matrix of the weights of a few neighbouring
 * outputs, with a row for each input. It is one output wide in scalar code, and two vectors wide
 * otherwise. Where the next stage wants even and odd frames apart, each vector takes one kind. Four
 * periods run together, so that each weight is loaded once for four sums.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public abstract class TiledFir<A> implements FilterKernel<A> {
  private static final int PERIODS = 4;
  private static final int MAX_TABLE_BYTES = 1 << 20;

  /**
   * The weights of some outputs for one sweep, which is a pass over their inputs from some column
   * on.
   */
  private record Tile<A>(int output, int column, A weights) {}

  private final Precision<A> precision;
  private final List<Tile<A>> tiles = new ArrayList<>();
  private final int width;
  private final int sweeps;

  /** The smallest tile, on which a rehearsal runs. */
  private final A fewestWeights;

  private final Frames<A> fewestInputs;

  /** The rows that the sums are dealt out to: 1 or 2. */
  private final int sumRows;

  /**
   * The outputs after which the tiles repeat: as many of the table's periods as fill whole tiles
   * well.
   */
  private final int outputStride;

  /** The columns of the sums after which the tiles repeat. */
  protected final int sumStride;

  /** The columns of the input after which the tiles repeat. */
  protected final int inputStride;

  /** Cuts a table into tiles of {@code width} outputs. */
  protected TiledFir(BranchTable table, int width, Precision<A> precision) {
    int periods = periodsPerStride(table, width);
    this.precision = precision;
    this.width = width;
    sweeps = table.branch(0).isLong() ? 2 : 1;
    fewestWeights = precision.allocate(table.inputRows() * width);
    fewestInputs = new Frames<>(precision).point(fewestWeights, table.inputRows(), 0, 1, 0);
    sumRows = sumRows(table, width);
    outputStride = periods * table.periodOutputs();
    sumStride = outputStride / sumRows;
    inputStride = periods * table.periodInputs() / table.inputRows();
    for (int output = 0; output < outputStride; output += width) {
      for (int sweep = 0; sweep < sweeps; sweep++) {
        tiles.add(tile(table, output, sweep));
      }
    }
  }

  /**
   * A short branch is added in one sweep over its inputs. A long one takes two, so that its largest
   * taps come last: first the inputs after the main lobe, and then those up to its end.
   */
  private Tile<A> tile(BranchTable table, int output, int sweep) {
    // A lane beyond the stride has no weights, or it would add to the next period's first output.
    int outputs = Math.min(width, outputStride - output);
    int inputRows = table.inputRows();
    int first = sweepStart(table.branch(output), sweep) & -inputRows;
    int end = (sweepEnd(table.branch(output + outputs - 1), sweep) + inputRows - 1) & -inputRows;
    double[] weights = new double[Math.max(0, end - first) * width];
    for (int k = 0; k < outputs; k++) {
      Branch branch = table.branch(output + k);
      int lane = k % sumRows * width / 2 + k / sumRows;
      for (int input = sweepStart(branch, sweep); input < sweepEnd(branch, sweep); input++) {
        weights[(input - first) * width + lane] = branch.weight(input);
      }
    }
    return new Tile<>(output, first / inputRows, precision.of(weights));
  }

  private static int sweepStart(Branch branch, int sweep) {
    return branch.isLong() && sweep == 0 ? branch.lobeEnd() : branch.first();
  }

  private static int sweepEnd(Branch branch, int sweep) {
    return sweep == 1 ? branch.lobeEnd() : branch.last() + 1;
  }

  private static int sumRows(BranchTable table, int width) {
    return Math.min(width, table.outputRows());
  }

  private static int periodsPerStride(BranchTable table, int width) {
    int periods = 1;
    for (int outputs = table.periodOutputs();
        8 * Math.floorMod(-outputs, width) > outputs || outputs % sumRows(table, width) != 0;
        outputs += table.periodOutputs()) {
      periods++;
    }
    return periods;
  }

  /** Whether tiles of this width, which hold many zeros, stay small. */
  public static boolean fits(BranchTable table, int width, Precision<?> precision) {
    long outputs = (long) periodsPerStride(table, width) * table.periodOutputs() + width;
    long rows = table.branchLength() + (long) width * table.down() / table.up() + 2;
    return outputs * rows * precision.bytes() <= MAX_TABLE_BYTES;
  }

  @Override
  public final void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    int shift = sumRows - 1;
    int pitch = (to + width + shift) >> shift;
    A sums = scratch.array(Scratch.Use.KERNEL, sumRows * pitch);
    precision.clear(sums, Math.max(0, from - width) >> shift, sumRows * pitch);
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
            period * sumStride + (tile.output >> shift),
            sumRows == 1 ? width / 2 : pitch,
            last);
      }
    }
    for (int frame = from; frame < Math.min(to, from + sumRows); frame++) {
      int at = (frame & shift) * pitch + (frame >> shift);
      out.put(sums, at, frame, sumRows, (to - frame + shift) >> shift);
    }
  }

  @Override
  public final void rehearse(int rounds, Scratch<A> scratch) {
    A line = scratch.array(Scratch.Use.KERNEL, width);
    add(fewestWeights, fewestInputs, 0, line, 0, 0, rounds - 1);
  }

  /**
   * Adds a tile's rows to the sums of four periods. Where fewer are left, period {@code last}
   * stands in for the missing ones, and -1 means none.
   *
   * @param half how far the sums of a tile's second vector lie after those of its first
   */
  protected abstract void add(
      A weights, Frames<A> in, int inAt, A sums, int at, int half, int last);
}
