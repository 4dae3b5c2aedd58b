package io.primerate.internal.engine.kernel;

/**
 * Where the cache lines of some scratch memory start. Java does not tell, so this times a short
 * loop from each possible place. That takes microseconds, and a wrong answer only costs speed.
 */
public final class Alignment {
  /** The cache lines that a probe works on. With fewer, it would not enter C2's unrolled loop. */
  public static final int PROBED_LINES = 8;

  /** The probes that are timed together, since some clocks only tick every 100 ns. */
  static final int PROBES = 8;

  /** The collector may move the memory, so its alignment is found anew after so many calls. */
  static final int CALLS_PER_SURVEY = 500;

  /**
   * A loop that is fastest on whole cache lines.
   *
   * @param <M> the memory that it works on, and spoils
   */
  public interface Probe<M> {
    /** Runs the loop as if a cache line started at this index. */
    void probe(M memory, int lineStart);
  }

  private final Precision<?> precision;
  private int lineStart;
  private int calls;
  private int interval;

  /** The first survey comes after so many calls, and the intervals then double up to the usual. */
  Alignment(Precision<?> precision, int firstInterval) {
    interval = firstInterval;
    this.precision = precision;
    lineStart = precision.line();
  }

  /** An index from 1 to a line's length at which the memory seems to start a cache line. */
  public <M> int lineStart(Probe<M> loop, M memory) {
    if (++calls == interval) {
      calls = 0;
      interval = Math.min(2 * interval, CALLS_PER_SURVEY);
      survey(loop, memory);
    }
    return lineStart;
  }

  private <M> void survey(Probe<M> loop, M memory) {
    long least = Long.MAX_VALUE;
    // Arrays start at multiples of eight bytes.
    int step = Long.BYTES / precision.bytes();
    // The first turn meets a cold cache, so its place gets another.
    for (int turn = 0; turn <= precision.line(); turn += step) {
      int place = Math.max(step, turn);
      long before = System.nanoTime();
      for (int k = 0; k < PROBES; k++) {
        loop.probe(memory, place);
      }
      long nanos = System.nanoTime() - before;
      lineStart = nanos < least ? place : lineStart;
      least = Math.min(least, nanos);
    }
  }
}
