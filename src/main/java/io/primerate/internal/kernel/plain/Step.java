package io.primerate.internal.kernel.plain;

/**
 * One loop over scratch rows, of which the first two take turns at holding the sums. Steps of
 * several kinds are called from one place, so C2 compiles each on its own, and only once. Inlined
 * together, they would lose their registers to each other.
 */
abstract class Step {
  /** The rows that come before those of the inputs. */
  static final int SUM_ROWS = 2;

  /** Where the sums stand after this step: their row, and how far they are shifted in it. */
  final int row;

  final int at;

  Step(int row, int at) {
    this.row = row;
    this.at = at;
  }

  /**
   * Works on the sums {@code from} to {@code to - 1}. The rows are not typed, to spare a bridge.
   */
  abstract void run(Object[] rows, int from, int to);

  /** Runs steps in turn, and returns the last. */
  static Step runAll(Step[] steps, Object[] rows, int from, int to) {
    for (Step step : steps) {
      step.run(rows, from, to);
    }
    return steps[steps.length - 1];
  }
}
