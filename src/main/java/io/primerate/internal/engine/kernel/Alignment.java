package io.primerate.internal.engine.kernel;

/**
 * Finds the index at which a cache line starts in some scratch arrays. Java does not tell, and the
 * collector may move them, so now and then this times a loop from each possible place. A wrong
 * answer only costs speed.
 */
public final class Alignment {
  /** A survey takes about a microsecond. */
  private static final int CALLS_PER_SURVEY = 500;

  /** Arrays start at multiples of eight bytes. */
  private static final int PLACES = Precision.CACHE_LINE_BYTES / 8;

  /** The probes that are timed together, since some clocks only tick every 100 ns. */
  private static final int REPEATS = 8;

  /**
   * The cache lines that a probe works on. With fewer, it would not enter the loop that C2
   * unrolled.
   */
  public static final int PROBED_LINES = 8;

  /** A short loop that is fastest where it starts a line. */
  public interface Probe {
    /** Runs from an index between 1 and a line's length, and may write over the arrays. */
    void probe(Object[] arrays, int start);
  }

  private final int line;
  private int start;
  private int calls;

  Alignment(int line) {
    this.line = line;
    start = line;
  }

  /** An index between 1 and a line's length at which a line seems to start. */
  public int lineStart(Object[] arrays, Probe probe) {
    if (++calls == CALLS_PER_SURVEY) {
      calls = 0;
      survey(arrays, probe);
    }
    return start;
  }

  private void survey(Object[] arrays, Probe probe) {
    long least = Long.MAX_VALUE;
    for (int place = line; place > 0; place -= line / PLACES) {
      long before = System.nanoTime();
      for (int k = 0; k < REPEATS; k++) {
        probe.probe(arrays, place);
      }
      long nanos = System.nanoTime() - before;
      start = nanos < least ? place : start;
      least = Math.min(least, nanos);
    }
  }
}
