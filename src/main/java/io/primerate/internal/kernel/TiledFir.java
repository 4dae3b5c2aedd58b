package io.primerate.internal.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * Runs any ratio tile by tile, four periods at a time, so that each weight is loaded once for four
 * independent sums. A tile is one output wide in scalar code, and one vector wide otherwise.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
abstract class TiledFir<A> implements FirKernel<A> {
  private static final int PERIODS = 4;
  private static final int MAX_TABLE_BYTES = 1 << 20;

  private final List<Tile<A>> tiles = new ArrayList<>();
  private final int width;

  /** Outputs and inputs of as many of the table's periods as fill whole tiles well. */
  final int outputStride;

  final int inputStride;

  TiledFir(PhaseTable table, int width, Precision<A> precision) {
    int periods = periodsPerStride(table.up(), width);
    this.width = width;
    outputStride = periods * table.up();
    inputStride = periods * table.down();
    for (int output = 0; output < outputStride; output += width) {
      tiles.add(precision.tile(table, output, width));
    }
  }

  private static int periodsPerStride(int up, int width) {
    int periods = 1;
    while (8 * Math.floorMod(-periods * up, width) > periods * up) {
      periods++;
    }
    return periods;
  }

  /** Whether tiles of this width, which hold many zeros, stay small. */
  static boolean fits(PhaseTable table, int width, int sampleBytes) {
    long outputs = (long) periodsPerStride(table.up(), width) * table.up() + width;
    long rows = table.branchLength() + 2L * width * (table.down() / table.up() + 1);
    return outputs * rows * sampleBytes <= MAX_TABLE_BYTES;
  }

  @Override
  public final void run(A in, int inAt, A out, int outAt, int from, int to, Rows scratch) {
    int lastPeriod = (to - 1) / outputStride;
    int endOfLast = to - lastPeriod * outputStride;
    int firstTile = lastPeriod == 0 ? from / width : 0;
    int endTile = lastPeriod == 0 ? (to + width - 1) / width : tiles.size();
    for (int index = firstTile; index < endTile; index++) {
      Tile<A> tile = tiles.get(index);
      int output = index * width;
      int start = output + width <= from ? 1 : 0;
      int periods = (output < endOfLast ? lastPeriod + 1 : lastPeriod) - start;
      int x = inAt + start * inputStride;
      int y = outAt + start * outputStride + output;
      for (; periods > 0; periods -= PERIODS) {
        int last = Math.min(periods, PERIODS) - 1;
        rise(tile, in, x, out, y, last);
        if (tile.falling() > 0) {
          fall(tile, in, x, out, y, last);
        }
        x += PERIODS * inputStride;
        y += PERIODS * outputStride;
      }
    }
  }

  /**
   * Writes the sums of a tile's rising rows in four periods. Where fewer are left, period {@code
   * last} stands in for the missing.
   */
  abstract void rise(Tile<A> tile, A in, int inAt, A out, int outAt, int last);

  /** Adds the falling rows to those sums. */
  abstract void fall(Tile<A> tile, A in, int inAt, A out, int outAt, int last);
}
