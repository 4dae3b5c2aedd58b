package io.primerate.internal.kernel;

/** Scratch rows of floats for one thread. They grow to the largest block seen, and then stay. */
public final class Rows {
  private static final int CACHE_LINE = 16;

  /** An array's header, in floats. */
  private static final int HEADER = 4;

  final RowBlock block = new RowBlock();
  private float[][] rows = {};
  private float[] single = {};

  /**
   * Arrays of whole cache lines, which lie end to end with one alignment. C2 aligns a loop to the
   * row that it writes, and then no load straddles two lines.
   */
  static float[][] aligned(int count, int length) {
    return new float[count][padded(length)];
  }

  private static int padded(int length) {
    return (length + HEADER + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE - HEADER;
  }

  /** One more row, apart from the others. */
  float[] single(int length) {
    if (length > single.length) {
      single = new float[length];
    }
    return single;
  }

  /** At least so many rows, of which those have at least this length and hold finite leftovers. */
  float[][] get(int count, int length) {
    if (count > rows.length || length > rows[count - 1].length) {
      // One kernel wants a few long rows, another many short ones.
      int[] lengths = new int[Math.max(count, rows.length)];
      for (int row = 0; row < lengths.length; row++) {
        int wanted = row < count ? padded(length + length / 16) : 0;
        lengths[row] = Math.max(wanted, row < rows.length ? rows[row].length : 0);
      }
      rows = new float[lengths.length][];
      for (int row = 0; row < lengths.length; row++) {
        rows[row] = new float[lengths[row]];
      }
    }
    return rows;
  }
}
