package io.primerate.internal.kernel;

/**
 * A FIR seen as polyphase branches: {@code y[m] = gain * sum over k of taps[m * down + centre - k *
 * up] * x[k]}. Output {@code m + up} uses the same branch as {@code m}, {@code down} inputs later.
 *
 * <p>It also fixes the order of each sum: inputs from {@link #first} up to just before {@link
 * #turn}, then from {@link #last} down to the turn. A long branch so adds its small taps before its
 * large ones, which keeps float rounding below -140 dB.
 */
public final class PhaseTable {
  /**
   * The plain kernels add this many taps in one pass: more, and C2 would not vectorise the loop.
   */
  static final int PASS = 5;

  private static final int LONGEST_ONE_WAY = 48;
  private static final int WIDEST_VECTOR = 16;

  private final double[] taps;
  private final double gain;
  private final int centre;
  private final int up;
  private final int down;

  /** Keeps {@code taps}, which must not change. */
  public PhaseTable(double[] taps, double gain, int centre, int up, int down) {
    this.taps = taps;
    this.gain = gain;
    this.centre = centre;
    this.up = up;
    this.down = down;
  }

  /** Outputs per period. */
  public int up() {
    return up;
  }

  /** Inputs per period. */
  public int down() {
    return down;
  }

  /** The earliest input of an output. */
  public long first(long output) {
    return -floorDiv(taps.length - 1 - centre - output * down, up);
  }

  /** The latest input of an output. */
  public long last(long output) {
    return floorDiv(output * down + centre, up);
  }

  /** The first output that depends on this input or a later one. */
  public long firstOutput(long input) {
    return -floorDiv(centre - input * up, down);
  }

  /** How far beyond the inputs that it needs a kernel may read. */
  public int inputMargin() {
    return Kernels.MARGIN + WIDEST_VECTOR * (down / up + 1);
  }

  /** The multiplications of one output, about. */
  public int branchLength() {
    return taps.length / up + 1;
  }

  /** Most terms are 1 or 2, and a packet's worth of long divisions would show. */
  private static long floorDiv(long value, int term) {
    return term <= 2 ? value >> (term - 1) : Math.floorDiv(value, term);
  }

  boolean turnsBack() {
    return taps.length > LONGEST_ONE_WAY * (long) up;
  }

  int turn(int output) {
    int length = (int) (last(output) + 1 - first(output));
    if (!turnsBack()) {
      return (int) first(output) + length;
    }
    int beforeMainLobe = Math.max(0, length / 2 - 1 - 2 * Math.max(1, down / up));
    return (int) first(output) + beforeMainLobe / PASS * PASS;
  }

  /** The weight of an input on the way up to the turn, or on the way back to it; otherwise 0. */
  double weight(int output, int input, boolean rising) {
    long index = (long) output * down + centre - (long) input * up;
    boolean inside = index >= 0 && index < taps.length && (input < turn(output)) == rising;
    return inside ? gain * taps[(int) index] : 0;
  }

  /** The inputs that neighbouring outputs add on one of the two ways. */
  Sweep sweep(int firstOutput, int outputs, boolean rising) {
    int low = Integer.MAX_VALUE;
    int high = Integer.MIN_VALUE;
    for (int output = firstOutput; output < firstOutput + outputs; output++) {
      int from = rising ? (int) first(output) : turn(output);
      int to = rising ? turn(output) - 1 : (int) last(output);
      if (from <= to) {
        low = Math.min(low, from);
        high = Math.max(high, to);
      }
    }
    if (low > high) {
      return new Sweep(0, 1, 0);
    }
    return rising ? new Sweep(low, 1, high - low + 1) : new Sweep(high, -1, high - low + 1);
  }

  /** A run of inputs in the order in which they are added; {@code step} is 1 or -1. */
  record Sweep(int start, int step, int length) {
    Sweep paddedTo(int multiple) {
      return new Sweep(start, step, (length + multiple - 1) / multiple * multiple);
    }

    int input(int index) {
      return start + step * index;
    }
  }
}
