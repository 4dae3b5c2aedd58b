package io.primerate.internal.engine.kernel;

/**
 * A movable view of one channel, whose frames are dealt out in turn to some rows of one array. With
 * three rows, frames 0, 3, 6 ... lie side by side in the first, and frames 0, 1 and 2 make up the
 * first column. Each polyphase branch so finds its samples next to each other, and nothing has to
 * be sorted between the stages.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Frames<A> {
  /** The most samples in a vector. */
  public static final int WIDEST_VECTOR = 16;

  private final Precision<A> precision;
  private A array;
  private int rows;
  private int start;
  private int pitch;
  private int skipped;

  /** A view of nothing yet. */
  public Frames(Precision<A> precision) {
    this.precision = precision;
    array = precision.allocate(0);
  }

  /**
   * Moves the view.
   *
   * @param start the index at which the first row starts
   * @param pitch the distance between the starts of two rows
   * @param skipped how many of the frames in the array come before the view's frame 0
   */
  public Frames<A> point(A array, int rows, int start, int pitch, int skipped) {
    this.array = array;
    this.rows = rows;
    this.start = start;
    this.pitch = pitch;
    this.skipped = skipped;
    return this;
  }

  /** Narrows the view to the row that holds frame 0. */
  public Frames<A> firstRow() {
    return point(array, 1, index(0), columnsFrom(0), 0);
  }

  /** The array that holds all rows. */
  public A array() {
    return array;
  }

  /** The number of rows, which is also the distance between neighbours in a row, in frames. */
  public int rows() {
    return rows;
  }

  /** The distance between the starts of two rows. */
  public int pitch() {
    return pitch;
  }

  /** Where a frame stands in the array. */
  public int index(int frame) {
    int number = frame + skipped;
    int column = Math.floorDiv(number, rows);
    return start + (number - column * rows) * pitch + column;
  }

  /** The room in a frame's row, from that frame on. */
  public int columnsFrom(int frame) {
    return pitch - Math.floorDiv(frame + skipped, rows);
  }

  /** Writes the frames {@code frame}, {@code frame + step} and so on. */
  public void put(A from, int fromAt, int frame, int step, int count) {
    if (step == rows) {
      precision.copy(from, fromAt, array, index(frame), count);
      return;
    }
    int ways = ways(step);
    int columns = ways * step / rows;
    for (int k = 0; k < Math.min(ways, count); k++) {
      int share = (count - k + ways - 1) / ways;
      precision.copy(from, fromAt + k, ways, array, index(frame + k * step), columns, share);
    }
  }

  /** Reads the frames {@code frame}, {@code frame + step} and so on. */
  public void get(A to, int toAt, int frame, int step, int count) {
    if (step == rows) {
      precision.copy(array, index(frame), to, toAt, count);
      return;
    }
    int ways = ways(step);
    int columns = ways * step / rows;
    for (int k = 0; k < Math.min(ways, count); k++) {
      int share = (count - k + ways - 1) / ways;
      precision.copy(array, index(frame + k * step), columns, to, toAt + k, ways, share);
    }
  }

  /** After this many steps, the frames are back in the same row. */
  private int ways(int step) {
    int ways = 1;
    while (ways * step % rows != 0) {
      ways++;
    }
    return ways;
  }
}
