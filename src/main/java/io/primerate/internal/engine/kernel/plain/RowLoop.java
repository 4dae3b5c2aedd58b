package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
   * The sums of a rehearsal. HotSpot wants 15,000 rounds of a loop before C2 gets its method, and
   * does not count those that the interpreter ran.
   */
  private static final int REHEARSED_SUMS = 48_000;

  /** It also wants 600 calls, or more if it is busy, so there is an empty one for so many sums. */
  private static final int SUMS_PER_EMPTY_CALL = 8;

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
   * call a bridge method. An empty call returns before the loop, or C2 would take that for too
   * short to vectorise in full.
   */
  abstract void run(Object[] rows, int from, int to);

  /** Whether it leaves its work to {@link System#arraycopy}, and so has no need of a rehearsal. */
  boolean onlyCopies() {
    return false;
  }

  /**
   * Has HotSpot compile each new kind of loop while the rest of a stream is being opened. Left to
   * itself, it would see few calls and many rounds. It would then spend 25 ms on a version that is
   * entered in mid-loop, which hardly helps, before it compiles the whole method.
   */
  static void rehearse(RowLoop[] loops, Precision<?> precision, int rowCount, int reach, int sums) {
    List<RowLoop> newKinds = new ArrayList<>();
    for (RowLoop loop : loops) {
      if (!loop.onlyCopies() && REHEARSED.putIfAbsent(loop.getClass(), true) == null) {
        newKinds.add(loop);
      }
    }
    if (newKinds.isEmpty()) {
      return;
    }
    Object[] rows = new Object[rowCount];
    Arrays.fill(rows, precision.allocate(reach + sums));
    // The loops take turns, so that C1 has done them all before C2 occupies a core.
    for (int done = 0; done < REHEARSED_SUMS; done += sums) {
      for (RowLoop loop : newKinds) {
        for (int call = 0; call < sums / SUMS_PER_EMPTY_CALL; call++) {
          loop.run(rows, 0, 0);
        }
        loop.run(rows, 0, sums);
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

  /**
   * Runs loops in turn on so many sums, and returns the last. C2 runs a loop in scalar code up to
   * the start of a cache line, for at least one round, and again after the last whole one. For a
   * short packet that takes twice as long as all the vectors in between, so loops are widened to
   * those places.
   */
  static RowLoop runAligned(RowLoop[] loops, Object[] rows, int count, int lineStart, int line) {
    int mask = count < 2 * line ? 0 : line - 1;
    for (RowLoop loop : loops) {
      int offset = loop.at - lineStart;
      loop.run(rows, -((offset + 1) & mask), count + ((-offset - count) & mask));
    }
    return loops[loops.length - 1];
  }
}
