package io.primerate.internal.engine.kernel;

/**
 * A FIR seen as polyphase branches: {@code y[m] = gain * sum over k of taps[m * down + centre - k *
 * up] * x[k]}. Output {@code m + up} uses the same branch as {@code m}, {@code down} inputs later.
 *
 * <p>It also fixes the order of each sum, in {@link #sweeps} over the inputs. A long branch adds
 * those after its main lobe first, and then the rest, so that its largest taps come last. Kernels
 * that run in rows follow {@link Branch} instead.
 */
public final class PhaseTable {
  private static final int LONGEST_IN_ONE_SWEEP = 48;

  /** With more rows than these, each would be too short to vectorise. */
  private static final int MOST_INPUT_ROWS = 32;

  private static final int MOST_OUTPUT_ROWS = 128;

  /** The samples that a vector kernel may read beyond those of the outputs it is asked for. */
  private static final int OVERRUN = 208;

  /** Two input rows need a table with a place for every pair of inputs. */
  private static final int MOST_PAIRED_TAPS = 1 << 14;

  private final double[] taps;
  private final double gain;
  private final int centre;
  private final int up;
  private final int down;
  private final boolean bank;
  private final boolean evenAndOdd;

  /** The index of the largest tap. */
  private final int peak;

  /** The inputs from there to the end of the main lobe. */
  private final int halfLobe;

  /** Keeps {@code taps}, which must not change. */
  public PhaseTable(double[] taps, double gain, int centre, int up, int down) {
    this(taps, gain, centre, up, down, false, false);
  }

  private PhaseTable(
      double[] taps, double gain, int centre, int up, int down, boolean bank, boolean evenAndOdd) {
    this.evenAndOdd = evenAndOdd;
    this.bank = bank;
    this.taps = taps;
    this.gain = gain;
    this.centre = centre;
    this.up = up;
    this.down = down;
    int largest = 0;
    for (int k = 1; isLong() && k < taps.length; k++) {
      largest = Math.abs(taps[k]) > Math.abs(taps[largest]) ? k : largest;
    }
    peak = largest;
    int lobe = 1;
    while (isLong() && peak + lobe < taps.length && taps[peak + lobe] >= 0) {
      lobe++;
    }
    halfLobe = Math.max(1, lobe / up);
  }

  /**
   * Several filters of one input, each evaluated at every {@code down}th input, as the outputs of
   * one period.
   *
   * @param taps for each time, the tap of each filter
   * @param advance the time of the tap that meets input 0 in period 0
   */
  public static PhaseTable ofBank(double[] taps, int filters, int advance, int down) {
    return new PhaseTable(taps, 1, advance * filters, filters, down, true, false);
  }

  /** The same filter, for a reader that has its input in so many rows. */
  public PhaseTable feeding(int rows) {
    return rows == 2 && !runsInRows()
        ? new PhaseTable(taps, gain, centre, up, down, bank, true)
        : this;
  }

  /** The numerator of the ratio. */
  public int up() {
    return up;
  }

  /** The denominator of the ratio. */
  public int down() {
    return down;
  }

  /** Whether the ratio is so small that each input and output of a period can have its own row. */
  public boolean runsInRows() {
    return runsInRows(up, down);
  }

  /** The same for any ratio. */
  public static boolean runsInRows(long up, long down) {
    return up <= MOST_OUTPUT_ROWS && down <= MOST_INPUT_ROWS;
  }

  /**
   * The rows of the {@link Frames} that kernels read: near one output a column, if not a period.
   */
  public int inputRows() {
    if (runsInRows()) {
      return down;
    }
    boolean nearHalf = 2 * down > 3 * up && down <= 4 * up;
    return nearHalf && !isLong() && taps.length <= MOST_PAIRED_TAPS ? 2 : 1;
  }

  /** The rows of the {@link Frames} that kernels write fastest. They can write any. */
  public int outputRows() {
    return runsInRows() ? up : evenAndOdd ? 2 : 1;
  }

  /** The outputs of a period, after which branches and input rows repeat. */
  public int periodOutputs() {
    return down % inputRows() == 0 ? up : 2 * up;
  }

  /** The inputs of a period. */
  public int periodInputs() {
    return down % inputRows() == 0 ? down : 2 * down;
  }

  /** The earliest input of an output. */
  public long first(long output) {
    return -floorDiv(taps.length - 1 - tapOfInputZero(output), up);
  }

  /** The latest input of an output. */
  public long last(long output) {
    return floorDiv(tapOfInputZero(output), up);
  }

  private long tapOfInputZero(long output) {
    return centre + (bank ? output / up * up * down + output % up : output * down);
  }

  /** The first output that depends on this input or a later one. */
  public long firstOutput(long input) {
    return -floorDiv(centre - input * up, down);
  }

  /** How far a kernel may read before and after the rows of its input. */
  public int inputMargin() {
    return runsInRows() ? OVERRUN : 2 * Frames.WIDEST_VECTOR * (down / up + 2);
  }

  /** The most inputs of one output. */
  public int branchLength() {
    return (taps.length + up - 1) / up;
  }

  /** Most divisors are 1 or 2, and a packet's worth of real divisions would show. */
  public static long floorDiv(long value, int divisor) {
    return divisor <= 2 ? value >> (divisor - 1) : Math.floorDiv(value, (long) divisor);
  }

  /** As for longs. */
  public static int floorDiv(int value, int divisor) {
    return divisor <= 2 ? value >> (divisor - 1) : Math.floorDiv(value, divisor);
  }

  /** Whether branches are so long that the order of their sums matters. */
  public boolean isLong() {
    return !bank && taps.length > LONGEST_IN_ONE_SWEEP * (long) up;
  }

  /** The runs of inputs in which a branch is summed. */
  int sweeps() {
    return isLong() ? 2 : 1;
  }

  /** The first input of a long branch's main lobe. */
  int lobeStart(int output) {
    return peakInput(output) + 1 - halfLobe;
  }

  /** The input after a long branch's main lobe. */
  int lobeEnd(int output) {
    boolean onPeak = Math.floorMod(tapOfInputZero(output) - peak, (long) up) == 0;
    return peakInput(output) + halfLobe + (onPeak ? 0 : 1);
  }

  private int peakInput(int output) {
    return (int) floorDiv(tapOfInputZero(output) - peak, up);
  }

  /** The weight of an input, which is 0 outside the branch. */
  public double weight(int output, int input) {
    long index = tapOfInputZero(output) - (long) input * up;
    return index >= 0 && index < taps.length ? gain * taps[(int) index] : 0;
  }

  /** The weights of so many inputs from the first given. */
  public double[] weights(int output, int input, int count) {
    double[] weights = new double[count];
    long index = tapOfInputZero(output) - (long) input * up;
    for (int k = 0; k < count && index >= 0; k++, index -= up) {
      weights[k] = index < taps.length ? gain * taps[(int) index] : 0;
    }
    return weights;
  }

  /** The weight of an input in one of the sweeps, which is 0 if another one adds it. */
  double weight(int output, int input, int sweep) {
    return !isLong() || (input >= lobeEnd(output)) == (sweep == 0) ? weight(output, input) : 0;
  }

  /** The first input that an output adds in a sweep. */
  int sweepStart(int output, int sweep) {
    return isLong() && sweep == 0 ? lobeEnd(output) : (int) first(output);
  }

  /** The input after the last that it adds. */
  int sweepEnd(int output, int sweep) {
    return sweep == 1 ? lobeEnd(output) : (int) last(output) + 1;
  }
}
