package io.primerate.internal.engine.kernel;

/**
 * The scratch rows of an FFT, in one of two layouts. C2 only vectorises a plain loop if each row is
 * an array of its own. Vector loops have all rows in one array, where each can start a cache line.
 * With AVX-512, that is worth up to a fifth of a job's speed.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class FftRows<A> {
  private final Precision<A> precision;
  private final Alignment alignment;
  private A[] apart;
  private int apartLength;
  private A together;
  private int togetherLength;
  private int first;

  /** The distance between rows that lie together, or 0 if they lie apart. */
  private int pitch;

  /** Starts without any rows. */
  public FftRows(Precision<A> precision) {
    this.precision = precision;
    // The vector loops need it for their first trials, which they might otherwise lose.
    alignment = new Alignment(precision, 1);
    apart = precision.rows(0, 0);
    together = precision.allocate(0);
  }

  /** Lays out so many rows of at least this length, each in its own array. */
  public void layApart(int count, int length) {
    if (count > apart.length || length > apartLength) {
      apartLength = Math.max(length, apartLength);
      apart = precision.alignedRows(Math.max(count, apart.length), apartLength);
    }
    first = 0;
    pitch = 0;
  }

  /** Lays out so many rows of at least this length in one array. */
  public void layTogether(int count, int length) {
    int line = precision.line();
    // An odd number of lines spreads the rows over the sets of the cache.
    pitch = (Math.max(Alignment.PROBED_LINES, (length + line - 1) / line) | 1) * line;
    if (count * pitch + line > togetherLength) {
      togetherLength = count * pitch + line;
      together = precision.allocate(togetherLength);
    }
  }

  /** Moves rows that lie together to the starts of cache lines. Their contents are lost. */
  public void align(Alignment.Probe<FftRows<A>> loop) {
    if (pitch != 0) {
      first = alignment.lineStart(loop, this);
    }
  }

  /** Moves the first of the rows that lie together to an index within the first line. */
  public void moveTo(int index) {
    first = index;
  }

  /** The arrays of rows that lie apart. */
  public A[] apart() {
    return apart;
  }

  /** The array of rows that lie together. */
  public A together() {
    return together;
  }

  /** The array that holds a row. */
  public A array(int row) {
    return pitch == 0 ? apart[row] : together;
  }

  /** Where a row starts in its array. */
  public int start(int row) {
    return first + row * pitch;
  }
}
