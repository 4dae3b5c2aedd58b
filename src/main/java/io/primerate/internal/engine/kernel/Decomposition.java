package io.primerate.internal.engine.kernel;

/**
 * Splits a FIR that runs at {@code up} times its input rate into polyphase branches. Of a signal
 * that is stuffed with zeros, only every {@code up}th tap meets a sample, and those taps are an
 * output's branch. An output is named by its position: the index of the tap that meets input 0.
 */
public final class Decomposition {
  /** Up to this many taps, a branch is summed in the order of time. */
  private static final int LONGEST_SHORT_BRANCH = 48;

  private final double[] taps;
  private final double gain;
  private final int up;
  private final boolean isLong;

  /** The index of the largest tap. */
  private int peak;

  /** The inputs from the largest tap to the end of the main lobe. */
  private final int halfLobe;

  /** Keeps the taps, which must not change, and multiplies them by a gain. */
  public Decomposition(double[] taps, double gain, int up) {
    this.taps = taps;
    this.gain = gain;
    this.up = up;
    isLong = taps.length > LONGEST_SHORT_BRANCH * (long) up;
    for (int k = 1; isLong && k < taps.length; k++) {
      peak = Math.abs(taps[k]) > Math.abs(taps[peak]) ? k : peak;
    }
    int lobe = 1;
    while (isLong && peak + lobe < taps.length && taps[peak + lobe] >= 0) {
      lobe++;
    }
    halfLobe = Math.max(1, lobe / up);
  }

  /** Every nth tap from index {@code first} on, times the gain. */
  public double[] everyNth(int n, int first) {
    double[] picked = new double[(taps.length - first + n - 1) / n];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = gain * taps[first + k * n];
    }
    return picked;
  }

  /** The branch of the output at a position. */
  public Branch branch(int position) {
    return branch(position, everyNth(up, position % up));
  }

  /** The branch of the output at a position, with taps that the caller has picked. */
  public Branch branch(int position, double[] picked) {
    if (!isLong) {
      return new Branch(picked, position / up);
    }
    int peakInput = Math.floorDiv(position - peak, up);
    int lobeEnd = peakInput + halfLobe + ((position - peak) % up == 0 ? 0 : 1);
    return new Branch(picked, position / up, peakInput + 1 - halfLobe, lobeEnd);
  }

  /** The branches of one period, whose outputs lie {@code down} positions apart. */
  public Branch[] period(int firstPosition, int down) {
    Branch[] branches = new Branch[up];
    for (int output = 0; output < up; output++) {
      branches[output] = branch(firstPosition + output * down);
    }
    return branches;
  }
}
