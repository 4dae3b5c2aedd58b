package io.primerate.internal.kernel;

/** Scratch rows of floats for one stream. They grow to the largest block seen, and then stay. */
public final class Rows {
  private static final int CACHE_LINE = 16;

  /** An array's header, in floats. */
  private static final int HEADER = 4;

  private float[][] rows = {{}};

  /** At least so many rows of at least this length, holding finite leftovers. */
  float[][] get(int count, int length) {
    if (count > rows.length || length > rows[0].length) {
      // Arrays of whole cache lines lie end to end with one alignment. C2 aligns a loop to the row
      // that it writes, and then no load straddles two lines.
      int lines = (Math.max(length + length / 16, rows[0].length) + HEADER - 1) / CACHE_LINE + 1;
      rows = new float[Math.max(count, rows.length)][lines * CACHE_LINE - HEADER];
    }
    return rows;
  }
}
