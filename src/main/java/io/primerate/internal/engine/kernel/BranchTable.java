package io.primerate.internal.engine.kernel;

/**
 * A FIR as the kernels take it: a {@link Branch} for each output of one period. After these {@link
 * #up} outputs the branches repeat, {@link #down} inputs later. The table also says how kernels
 * want their samples dealt out to rows; see {@link Frames}.
 */
public final class BranchTable {
  /** With more rows than these, each would be too short to vectorise. */
  private static final int MOST_INPUT_ROWS = 32;

  private static final int MOST_OUTPUT_ROWS = 128;

  /** The samples that a vector kernel may read beyond those of the outputs it is asked for. */
  private static final int OVERRUN = 208;

  /**
   * The most taps for which the input is split into two rows, since that needs a table with a place
   * for every pair of inputs.
   */
  private static final int MOST_PAIRED_TAPS = 1 << 14;

  /** The frames of a call in a plan with long blocks, where memory and delay are no concern. */
  public static final int LONG_CALL = 1 << 14;

  /** With fewer periods in a call, loops across them would be too short. */
  private static final int FEWEST_PERIODS = 32;

  private final Branch[] branches;
  private final int down;
  private final int nextRows;
  private final boolean longCalls;
  private int taps;
  private int branchLength;

  /**
   * Keeps the branches, which must not change.
   *
   * @param down the inputs of a period
   * @param nextRows the rows in which the next stage wants the output
   */
  public BranchTable(int down, int nextRows, Branch... branches) {
    this(down, nextRows, false, branches);
  }

  /** With {@code longCalls}, kernels can be given about {@link #LONG_CALL} frames at once. */
  public BranchTable(int down, int nextRows, boolean longCalls, Branch... branches) {
    this.longCalls = longCalls;
    this.branches = branches;
    this.down = down;
    this.nextRows = nextRows;
    for (Branch branch : branches) {
      taps += branch.taps().length;
      branchLength = Math.max(branchLength, branch.taps().length);
    }
  }

  /** The numerator of the ratio. */
  public int up() {
    return branches.length;
  }

  /** The denominator of the ratio. */
  public int down() {
    return down;
  }

  /** The branch of any output from 0 on. */
  public Branch branch(int output) {
    return output < up() ? branches[output] : branches[output % up()].later(output / up() * down);
  }

  /** The taps of the longest branch. */
  public int branchLength() {
    return branchLength;
  }

  /** Whether the ratio is so small that each input and output of a period can have its own row. */
  public boolean runsInRows() {
    return runsInRows(up(), down);
  }

  /**
   * Whether a table of this ratio would run in rows, with one for each input and output of a
   * period.
   */
  public static boolean runsInRows(long up, long down) {
    return up <= MOST_OUTPUT_ROWS && down <= MOST_INPUT_ROWS;
  }

  /**
   * Whether a ratio with large terms gets so many periods at once that loops can run across them.
   */
  public boolean runsAcrossPeriods() {
    boolean enough = Math.max(up(), down) * FEWEST_PERIODS <= LONG_CALL;
    return longCalls && enough && !runsInRows() && !branches[0].isLong();
  }

  /**
   * The number of rows in which kernels read their input. A ratio near 1/2 with large terms, such
   * as 80/147, takes even and odd inputs apart, so that it advances by about one column for each
   * output.
   */
  public int inputRows() {
    if (runsInRows()) {
      return down;
    }
    boolean nearHalf = 2 * down > 3 * up() && down <= 4 * up();
    return nearHalf && !branches[0].isLong() && taps <= MOST_PAIRED_TAPS ? 2 : 1;
  }

  /**
   * The number of rows in which kernels write their output fastest. They can write to any number.
   */
  public int outputRows() {
    return runsInRows() ? up() : nextRows == 2 ? 2 : 1;
  }

  /** The outputs after which both the branches and the input rows repeat. */
  public int periodOutputs() {
    return down % inputRows() == 0 ? up() : 2 * up();
  }

  /** The inputs that those outputs advance by. */
  public int periodInputs() {
    return down % inputRows() == 0 ? down : 2 * down;
  }

  /** How far a kernel may read before and after the rows of its input. */
  public int inputMargin() {
    int period = runsAcrossPeriods() ? down : 0;
    return runsInRows() ? OVERRUN : period + 2 * Frames.WIDEST_VECTOR * (down / up() + 2);
  }
}
