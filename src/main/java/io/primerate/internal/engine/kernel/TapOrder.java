package io.primerate.internal.engine.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * The order in which the kernels that {@linkplain BranchTable#runsInRows run in rows} add the taps
 * of one branch. The plain and the vector kernels both follow it, and so give the same bits.
 *
 * <p>A short branch is added in the order of time. A long one starts with groups of taps, from both
 * ends towards the main lobe. Then come the single taps that are left, and the main lobe last.
 *
 * <p>A group is a few taps whose inputs lie a cache line apart in one row. C2 can vectorise those
 * without a shifted copy of the row, and the vector kernels load each sample once for all of them.
 */
public final class TapOrder {
  /** The taps of a group. Without fused multiply-adds, C2 vectorises a loop of two at most. */
  public static final int GROUP_SIZE = Fma.AVAILABLE ? 3 : 2;

  /** Where a tap lies from the main lobe. All of a short branch counts as before it. */
  private static final int BEFORE = -1;

  private static final int LOBE = 0;
  private static final int AFTER = 1;

  private final Branch branch;
  private final int rows;
  private final int line;
  private final boolean[] grouped;
  private final List<Term> groups = new ArrayList<>();

  /**
   * A single tap or a group.
   *
   * @param row the row of its input
   * @param column the column of its earliest input, from the start of the period
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Term(int row, int column, double[] weights) {}

  /** The order for one output. */
  public TapOrder(BranchTable table, int output, Precision<?> precision) {
    branch = table.branch(output);
    rows = table.down();
    line = precision.line();
    grouped = new boolean[branch.taps().length];
    int first = branch.first();
    int last = branch.last();
    // The groups of one cache line in every row cover this many inputs.
    int span = GROUP_SIZE * line * rows;
    for (int start = 0; branch.isLong() && start < grouped.length; start += span) {
      for (int k = start; k < Math.min(start + rows, grouped.length); k++) {
        // With several rows, groups that reach the lobe would make the sum large for later rows.
        if (rows == 1 || first + k + span - rows < branch.lobeStart()) {
          addGroups(first + k, rows, first, branch.lobeStart());
        }
        if (rows == 1 || last - k - span + rows >= branch.lobeEnd()) {
          addGroups(last - k - (GROUP_SIZE - 1) * line * rows, -rows, branch.lobeEnd(), last + 1);
        }
      }
    }
  }

  /**
   * Adds the groups that start at the inputs of one cache line. Only their inputs from {@code from}
   * to {@code to - 1} get a weight, and a group needs at least two of those.
   */
  private void addGroups(int start, int step, int from, int to) {
    int gap = line * rows;
    for (int k = 0; k < line; k++) {
      int input = start + k * step;
      int outermost = step > 0 ? input : input + (GROUP_SIZE - 1) * gap;
      int second = outermost + line * step;
      int innermost = outermost + (GROUP_SIZE - 1) * line * step;
      // An input without weight is read all the same, and so has to lie within the branch.
      if (second < from
          || second >= to
          || innermost < branch.first()
          || innermost > branch.last()) {
        return;
      }
      double[] weights = new double[GROUP_SIZE];
      for (int member = 0, at = input; member < GROUP_SIZE; member++, at += gap) {
        if (at >= from && at < to) {
          weights[member] = branch.weight(at);
          grouped[at - branch.first()] = true;
        }
      }
      addUnlessZero(groups, input, weights);
    }
  }

  private void addUnlessZero(List<Term> terms, int input, double[] weights) {
    for (double weight : weights) {
      if (weight != 0) {
        terms.add(new Term(Math.floorMod(input, rows), Math.floorDiv(input, rows), weights));
        return;
      }
    }
  }

  /** The groups, in order. The taps within each are added in the order of time. */
  public List<Term> groups() {
    return groups;
  }

  /**
   * The single taps that follow the groups, in order, for this output and some later ones side by
   * side. A term has a weight for each output, which is 0 where that one does not add the input.
   */
  public List<Term> singles(TapOrder... later) {
    List<Term> terms = new ArrayList<>();
    int last = (later.length == 0 ? this : later[later.length - 1]).branch.last();
    for (int input = branch.first(); input <= last; input++) {
      addSingle(terms, input, BEFORE, later);
    }
    for (int input = last; branch.isLong() && input >= branch.first(); input--) {
      addSingle(terms, input, AFTER, later);
    }
    for (int input = branch.first(); branch.isLong() && input <= last; input++) {
      addSingle(terms, input, LOBE, later);
    }
    return terms;
  }

  private void addSingle(List<Term> terms, int input, int part, TapOrder[] later) {
    double[] weights = new double[1 + later.length];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = (k == 0 ? this : later[k - 1]).singleWeight(input, part);
    }
    addUnlessZero(terms, input, weights);
  }

  private double singleWeight(int input, int part) {
    int own = input < branch.lobeStart() ? BEFORE : input < branch.lobeEnd() ? LOBE : AFTER;
    double weight = own == part ? branch.weight(input) : 0;
    return weight == 0 || grouped[input - branch.first()] ? 0 : weight;
  }
}
