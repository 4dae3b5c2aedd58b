package io.primerate.internal.engine.kernel.choice;

import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Runs whichever version of a kernel measures faster. Vector API code is a hundred times slower
 * than plain code, and allocates, until C2 has compiled it, and it can fall back into that state.
 * So the plain version leads at first. Now and then the vector version gets a trial. It first
 * rehearses, which is a call with next to no work. Once that is quick, and so compiled, it repeats
 * a real call and is timed. It takes the lead after a few wins in a row, and loses it in the same
 * way.
 *
 * <p>Threads may race on the fields. Both versions give the same bits, so that only affects speed.
 *
 * @param <I> what it reads
 * @param <O> what it writes
 * @param <A> {@code float[]} or {@code double[]}
 */
public abstract class Contest<I, O, A> implements Kernel<I, O, A> {
  /** One call in this many is timed, on average, since reading the clock would slow short calls. */
  private static final int CALLS_PER_TIMING = 17;

  private static final long SCRAMBLER = 0x9E3779B97F4A7C15L;

  /** A call that seems longer was interrupted, and says little about those that were not timed. */
  private static final long LONGEST_CALL_NANOS = 500_000;

  private static final int WINS_TO_LEAD = 3;

  /** HotSpot wants 200 calls before it profiles a method, and 5,000 before C2 gets it. */
  private static final int EMPTY_REHEARSALS = 2048;

  /** Compiled, a rehearsal takes some tens of nanoseconds. Otherwise it takes microseconds. */
  private static final long COMPILED_NANOS = 400;

  /** Once lost trials have taken this long, further ones quickly become rare. */
  private static final double PATIENCE_NANOS = 200e6;

  /** The longest rest after a lost trial, as a multiple of the time that the trial took. */
  private static final int LONGEST_REST = 20;

  /**
   * That multiple grows by 1 for each such time that was lost. The first rests are shorter, since
   * the code around the loops is still being compiled.
   */
  private static final double LOST_NANOS_PER_REST = 4e6;

  private final Kernel<I, O, A> plain;
  private final Trials trials;
  private volatile @Nullable Kernel<I, O, A> vector;
  private volatile Kernel<I, O, A> leader;
  private boolean rivalHasRun;
  private int wins;
  private double lostNanos;

  /** The real work that has to pass before the next trial. */
  private double restNanos;

  /** What the plain kernel took for an output in the latest trial. */
  private double plainNanos;

  /** A contest that the plain version leads. */
  protected Contest(Kernel<I, O, A> plain) {
    this(plain, Trials.SHARED);
  }

  Contest(Kernel<I, O, A> plain, Trials trials) {
    this.plain = plain;
    this.trials = trials;
    leader = plain;
  }

  /** Makes the vector version, which may load the Vector API. */
  protected abstract Kernel<I, O, A> challenger();

  @Override
  public final void run(I in, O out, int from, int to, Scratch<A> scratch) {
    // Only the plain kernel is sure never to allocate.
    if (scratch.realTime || --scratch.callsUntilTimed > 0) {
      (scratch.realTime ? plain : leader).run(in, out, from, to, scratch);
    } else {
      runTimed(in, out, from, to, scratch);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void runTimed(I in, O out, int from, int to, Scratch<A> scratch) {
    Kernel<I, O, A> leading = leader;
    long start = trials.now();
    // At a fixed interval, a stream whose calls repeat with it would only ever time one of them.
    scratch.callsUntilTimed =
        CALLS_PER_TIMING / 2 + (Long.hashCode(start * SCRAMBLER) >>> 1) % CALLS_PER_TIMING + 1;
    leading.run(in, out, from, to, scratch);
    long end = trials.now();
    long nanos = end - start;
    if (leading == plain) {
      long worked = CALLS_PER_TIMING * Math.min(nanos, LONGEST_CALL_NANOS);
      long bytes = (long) CALLS_PER_TIMING * (to - from) * scratch.precision.bytes();
      boolean affordable = trials.earn((double) worked, bytes, end);
      restNanos -= (double) worked;
      if (affordable && restNanos <= 0) {
        tryVector(in, out, from, to, scratch, nanos);
      }
    } else if (nanos > plainNanos * (to - from)) {
      long rival = time(plain, in, out, from, to, scratch);
      plainNanos = (double) rival / (to - from);
      score(plain, rival < nanos);
    } else if (wins > 0) {
      wins = 0;
    }
  }

  private void tryVector(I in, O out, int from, int to, Scratch<A> scratch, long toBeat) {
    long start = trials.now();
    Kernel<I, O, A> rival = vector;
    if (rival == null || !rivalHasRun) {
      // These steps load classes and link lambdas, which says nothing about the rival's prospects.
      if (rival != null) {
        rival.rehearse(1, scratch);
        rivalHasRun = true;
      } else if (trials.loadMore()) {
        vector = challenger();
      }
      trials.spend((double) (trials.now() - start));
      return;
    }
    boolean compiled = rehearse(rival, scratch);
    long nanos = compiled ? time(rival, in, out, from, to, scratch) : Long.MAX_VALUE;
    if (nanos >= toBeat && nanos < 4 * toBeat) {
      // A near miss may only be a cold cache.
      nanos = time(rival, in, out, from, to, scratch);
    }
    long spent = trials.now() - start;
    trials.spend((double) spent);
    if (nanos >= toBeat) {
      lostNanos += (double) spent;
      double rests = compiled ? Math.min(LONGEST_REST, lostNanos / LOST_NANOS_PER_REST) : 1;
      restNanos = spent * (rests + Math.pow(lostNanos / PATIENCE_NANOS, 8));
    }
    plainNanos = (double) toBeat / (to - from);
    score(rival, nanos < toBeat);
  }

  /**
   * Tells whether a rival is compiled, and if not, brings that closer. HotSpot compiles a method
   * after a fixed number of calls, even if nearly all are empty. Real ones would also make the
   * Vector API's fall-back code hot, and C2 would spend a second on that first.
   */
  private boolean rehearse(Kernel<I, O, A> rival, Scratch<A> scratch) {
    long nanos = timeRehearsal(rival, scratch);
    if (nanos >= COMPILED_NANOS && nanos < 10 * COMPILED_NANOS) {
      nanos = timeRehearsal(rival, scratch);
    }
    for (int k = 0; nanos >= COMPILED_NANOS && k < EMPTY_REHEARSALS; k++) {
      rival.rehearse(0, scratch);
    }
    return nanos < COMPILED_NANOS;
  }

  private long timeRehearsal(Kernel<I, O, A> rival, Scratch<A> scratch) {
    long start = trials.now();
    rival.rehearse(1, scratch);
    return (trials.now() - start) / rival.rehearsalLength();
  }

  private void score(Kernel<I, O, A> rival, boolean won) {
    wins = won ? wins + 1 : 0;
    if (wins >= WINS_TO_LEAD) {
      leader = rival;
      wins = 0;
    }
  }

  private long time(Kernel<I, O, A> kernel, I in, O out, int from, int to, Scratch<A> scratch) {
    long start = trials.now();
    kernel.run(in, out, from, to, scratch);
    return trials.now() - start;
  }
}
