package io.primerate.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Runs a filter on whichever of its two kernels measures faster. Vector API code is a hundred times
 * slower than plain code, and allocates, until C2 has compiled it, and it can fall back into that
 * state. So the plain kernel leads at first. Now and then the vector kernel rehearses, and once
 * that is quick, it repeats a real call. It takes the lead after a few wins in a row, and loses it
 * in the same way.
 *
 * <p>Threads may race on the fields. Both kernels give the same bits, so that only affects speed.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class Contest<A> implements Kernel<A> {
  /** Reading the clock would show in short calls. A prime, so that all stages get their turn. */
  private static final int CALLS_PER_TIMING = 17;

  /** A call that seems longer was interrupted, and says little about those that were not timed. */
  private static final long LONGEST_CALL_NANOS = 500_000;

  private static final int WINS_TO_LEAD = 3;

  private static final int REHEARSALS = 128;

  /** Compiled, a rehearsal takes some tens of nanoseconds. Otherwise it takes microseconds. */
  private static final long COMPILED_NANOS = 400;

  /** Once lost trials have taken this long, further ones quickly become rare. */
  private static final double PATIENCE_NANOS = 200e6;

  /** After a compiled kernel has lost, so many times the trial's time pass before the next. */
  private static final int REST_AFTER_DEFEAT = 20;

  /** Makes one filter's kernel from either set. */
  interface Recipe<A> {
    Kernel<A> from(KernelSet set);
  }

  private final Kernel<A> plain;
  private final Recipe<A> recipe;
  private final Trials trials;
  private volatile @Nullable Kernel<A> vector;
  private volatile Kernel<A> leader;
  private int wins;
  private double lostNanos;

  /** The real work that has to pass before the next trial. */
  private double restNanos;

  /** What the plain kernel took for an output in the latest trial. */
  private double plainNanos;

  Contest(Kernel<A> plain, Recipe<A> recipe, Trials trials) {
    this.plain = plain;
    this.recipe = recipe;
    this.trials = trials;
    leader = plain;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    // Only the plain kernel is sure never to allocate.
    Kernel<A> leading = scratch.realTime ? plain : leader;
    if (scratch.realTime || --scratch.callsUntilTimed > 0) {
      leading.run(in, out, from, to, scratch);
      return;
    }
    scratch.callsUntilTimed = CALLS_PER_TIMING;
    long start = trials.now();
    leading.run(in, out, from, to, scratch);
    long end = trials.now();
    long nanos = end - start;
    if (leading == plain) {
      long worked = CALLS_PER_TIMING * Math.min(nanos, LONGEST_CALL_NANOS);
      boolean affordable = trials.earn((double) worked, end);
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

  private void tryVector(
      Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch, long toBeat) {
    long start = trials.now();
    Kernel<A> rival = vector;
    if (rival == null) {
      rival = recipe.from(trials.challengers());
      vector = rival;
    }
    long before = trials.now();
    for (int k = 0; k < REHEARSALS; k++) {
      rival.rehearse(scratch);
    }
    boolean compiled = trials.now() - before < REHEARSALS * COMPILED_NANOS;

    long nanos = compiled ? time(rival, in, out, from, to, scratch) : Long.MAX_VALUE;
    if (nanos >= toBeat && nanos < 4 * toBeat) {
      // A near miss may only be a cold cache.
      nanos = time(rival, in, out, from, to, scratch);
    }
    long spent = trials.now() - start;
    trials.spend((double) spent);
    if (nanos >= toBeat) {
      lostNanos += (double) spent;
      restNanos =
          spent * ((compiled ? REST_AFTER_DEFEAT : 0) + Math.pow(lostNanos / PATIENCE_NANOS, 8));
    }
    plainNanos = (double) toBeat / (to - from);
    score(rival, nanos < toBeat);
  }

  private void score(Kernel<A> rival, boolean won) {
    wins = won ? wins + 1 : 0;
    if (wins >= WINS_TO_LEAD) {
      leader = rival;
      wins = 0;
    }
  }

  private long time(
      Kernel<A> kernel, Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    long start = trials.now();
    kernel.run(in, out, from, to, scratch);
    return trials.now() - start;
  }
}
