package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Precision;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One loop over scratch rows, of which the first two take turns at holding the sums. Loops of
 * several kinds are called from one place, so C2 compiles each on its own, and only once. Inlined
 * together, they would lose their registers to each other.
 */
abstract class RowLoop {
  /** The rows that come before those of the inputs. */
  static final int SUM_ROWS = 2;

  /**
   * The empty calls of a rehearsal. They are enough for HotSpot's first compiler, whose threshold
   * doubles while it is busy, as in a cold start. Later empty calls would enter the profile, and C2
   * would take the loop for too short to vectorise in full.
   */
  private static final int CALLS_TO_COMPILE = 512;

  private static final Map<Class<?>, Boolean> REHEARSED = new ConcurrentHashMap<>();

  /** Where the sums stand after this loop: their row, and how far they are shifted in it. */
  final int row;

  final int at;

  RowLoop(int row, int at) {
    this.row = row;
    this.at = at;
  }

  /**
   * Works on the sums {@code from} to {@code to - 1}. The rows are not typed, which spares each
   * call a bridge method.
   */
  abstract void run(Object[] rows, int from, int to);

  /**
   * Has HotSpot compile each new kind of loop, with empty calls, while the rest of a stream is
   * being opened. In the interpreter, the first packet would take several milliseconds.
   */
  static void rehearse(RowLoop[] loops, Precision<?> precision, int rowCount, int reach) {
    for (RowLoop loop : loops) {
      if (REHEARSED.putIfAbsent(loop.getClass(), true) == null) {
        Object[] rows = new Object[rowCount];
        Arrays.fill(rows, precision.allocate(reach));
        for (int call = 0; call < CALLS_TO_COMPILE; call++) {
          loop.run(rows, 0, 0);
        }
      }
    }
  }

  /** Runs loops in turn, and returns the last. */
  static RowLoop runAll(RowLoop[] loops, Object[] rows, int from, int to) {
    for (RowLoop loop : loops) {
      loop.run(rows, from, to);
    }
    return loops[loops.length - 1];
  }
}
