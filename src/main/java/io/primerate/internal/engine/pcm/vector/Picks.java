package io.primerate.internal.engine.pcm.vector;

import static io.primerate.internal.engine.pcm.vector.Shapes.LANES;
import static io.primerate.internal.engine.pcm.vector.Shapes.SIZE;

/**
 * Where the lanes of one round of a {@link ShuffleDecoder} come from. The loads are placed so that
 * each sample lies within a word of one.
 */
final class Picks {
  static final int LOADS = 3;

  /** The rows that a round serves. A second one has the upper half of the lanes. */
  final int rows;

  /** The samples that each of those gets. */
  final int perRow;

  /** Where each load starts in a round. */
  final int[] loads = new int[LOADS];

  /** For each load, the lanes that it provides. */
  final boolean[] lanesOf = new boolean[LOADS * LANES];

  /** For each lane, its word in its load, and the bits of that word above its sample. */
  final int[] wordOf = new int[LANES];

  final int[] above = new int[LANES];

  private int usedLoads;

  private Picks(int rows, int frameSize, int stride, int width) {
    this.rows = rows;
    int count = 0;
    while (count < LANES / rows
        && pick(count, count * stride, width)
        && (rows == 1 || pick(LANES / 2 + count, count * stride + frameSize, width))) {
      count++;
    }
    perRow = count;
  }

  /**
   * For samples of so many bytes. The loads take the time, so where one row would leave much of
   * them unused, two share them.
   */
  static Picks best(int allRows, int frameSize, int width) {
    Picks single = new Picks(1, frameSize, allRows * frameSize, width);
    Picks paired = new Picks(2, frameSize, allRows * frameSize, width);
    int pairs = (allRows + 1) / 2;
    // A round for two rows takes about a quarter longer.
    return 4 * paired.perRow * allRows > 5 * single.perRow * pairs ? paired : single;
  }

  /** Finds a load for the sample at some byte of a round, and tells whether there was one. */
  private boolean pick(int lane, int at, int width) {
    int load = 0;
    while (load < usedLoads && !holds(at - loads[load], width)) {
      load++;
    }
    if (load == LOADS) {
      return false;
    } else if (load == usedLoads) {
      loads[usedLoads++] = at;
    }
    int place = at - loads[load];
    lanesOf[load * LANES + lane] = true;
    wordOf[lane] = place / Integer.BYTES;
    above[lane] = Integer.SIZE - Byte.SIZE * (place % Integer.BYTES + width);
    return true;
  }

  private static boolean holds(int place, int width) {
    return place < SIZE && place % Integer.BYTES + width <= Integer.BYTES;
  }
}
