package io.primerate.internal.engine.kernel.choice;

/**
 * The clock of all {@link Contest}s, and the time that they may spend on kernels that have not
 * proved themselves. Loading and warming the Vector API takes about 0.2 s, however it is spread. So
 * a short job never starts on it, and a long one gets it over with. Threads may race and lose an
 * update, which only moves a trial a little.
 */
class Trials {
  static final Trials SHARED = new Trials();

  /** The work that has to be done before the first trial. */
  private static final long THRESHOLD_NANOS = 500_000_000;

  /**
   * A slow machine also loads slowly, and so has to wait longer: until all kernels together have
   * written this many bytes, as for ten minutes of stereo, or else for three times the threshold.
   */
  private static final long THRESHOLD_BYTES = 700_000_000;

  /**
   * The work that counts towards the threshold drains away by this part of the wall-clock time. A
   * few live streams so never get there. They have no need of speed, and loading would delay a
   * packet.
   */
  private static final double DRAIN = 0.02;

  /**
   * The time that trials may take for each unit of time spent on work, once the threshold is
   * passed.
   */
  private static final double SHARE = 2;

  /**
   * The most time that is saved up for trials: so little that one call does not get two long ones.
   */
  private static final long MOST_SAVED_NANOS = 1_000_000;

  private double worked;
  private long written;
  private long drainedAt;
  private double credit = MOST_SAVED_NANOS;

  long now() {
    return System.nanoTime();
  }

  /** Takes a step towards loading the Vector API, and tells whether it is loaded. */
  boolean loadMore() {
    return VectorModule.loadMore();
  }

  /** Notes work that ended at this time, and tells whether a trial can be afforded. */
  final boolean earn(double nanos, long bytes, long time) {
    if (worked < THRESHOLD_NANOS * (written < THRESHOLD_BYTES ? 3 : 1)) {
      worked = worked == 0 ? nanos : Math.max(0, worked + nanos - DRAIN * (time - drainedAt));
      written += bytes;
      drainedAt = time;
      return false;
    }
    if (credit < MOST_SAVED_NANOS) {
      credit = Math.min(MOST_SAVED_NANOS, credit + SHARE * nanos);
    }
    return credit > 0;
  }

  final void spend(double nanos) {
    credit -= nanos;
  }
}
