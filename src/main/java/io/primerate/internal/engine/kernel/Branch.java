package io.primerate.internal.engine.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order in which the kernels that {@linkplain PhaseTable#runsInRows run in rows} add the taps
 * of one output. First come combs, and then the remaining taps. A long branch adds both from its
 * ends towards its main lobe, which keeps the sum small for as long as possible.
 *
 * <p>A comb is a few taps that lie a cache line apart in one row. C2 can vectorise those without a
 * shifted copy of the row, and the vector kernels load each sample once for all teeth.
 */
public final class Branch {
  /** The taps of a comb. Without fused multiply-adds, C2 vectorises a loop of two at most. */
  public static final int TEETH = Fma.AVAILABLE ? 3 : 2;

  /** Where a tap lies from the main lobe. All of a short branch counts as before it. */
  private static final int BEFORE = -1;

  private static final int LOBE = 0;
  private static final int AFTER = 1;

  private final PhaseTable table;
  private final int output;
  private final int line;
  private final int first;
  private final int lobeStart;
  private final int lobeEnd;
  private final boolean[] combed;
  private final List<Term> combs = new ArrayList<>();

  /**
   * A tap or a comb.
   *
   * @param row of its input
   * @param column of its input, or of its first tooth, from the start of the period
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Term(int row, int column, double[] weights) {}

  /** The branch of one output. */
  public Branch(PhaseTable table, int output, Precision<?> precision) {
    this.table = table;
    this.output = output;
    line = precision.line();
    first = (int) table.first(output);
    int last = (int) table.last(output);
    lobeStart = table.isLong() ? table.lobeStart(output) : last + 1;
    lobeEnd = table.isLong() ? table.lobeEnd(output) : last + 1;
    combed = new boolean[last + 1 - first];
    if (table.isLong()) {
      // From both ends towards the main lobe, whose large taps have to come last.
      int down = table.down();
      int span = TEETH * line * down;
      for (int k = 0; k < combed.length; k += k % span == down - 1 ? span - down + 1 : 1) {
        // With several rows, combs that reach the lobe would make the sum large for all later rows.
        if (down == 1 || first + k + span - down < lobeStart) {
          addCombs(first + k, down, first, lobeStart);
        }
        if (down == 1 || last - k - span + down >= lobeEnd) {
          addCombs(last - k - (TEETH - 1) * line * down, -down, lobeEnd, last + 1);
        }
      }
    }
  }

  /**
   * Adds the combs that start at the inputs of one line, if at least two of their teeth lie on the
   * side of the lobe from {@code from} to {@code to - 1}. Other teeth get no weight.
   */
  private void addCombs(int start, int step, int from, int to) {
    int gap = line * table.down();
    for (int k = 0; k < line; k++) {
      int input = start + k * step;
      int outermost = step > 0 ? input : input + (TEETH - 1) * gap;
      int second = outermost + line * step;
      int innermost = outermost + (TEETH - 1) * line * step;
      // The teeth without weight are read all the same, and so have to lie within the branch.
      if (second < from
          || second >= to
          || innermost < first
          || innermost >= first + combed.length) {
        return;
      }
      double[] weights = new double[TEETH];
      boolean empty = true;
      for (int tooth = 0, at = input; tooth < TEETH; tooth++, at += gap) {
        if (at >= from && at < to) {
          weights[tooth] = table.weight(output, at);
          combed[at - first] = true;
          empty &= weights[tooth] == 0;
        }
      }
      if (!empty) {
        combs.add(term(input, weights));
      }
    }
  }

  private Term term(int input, double... weights) {
    return new Term(
        Math.floorMod(input, table.down()), Math.floorDiv(input, table.down()), weights);
  }

  /** The combs, in order. The teeth of each are added in the order of time. */
  public List<Term> combs() {
    return combs;
  }

  /**
   * The taps that follow the combs, in order, for this branch and some later ones side by side. A
   * term has a weight for each branch, which is 0 where that branch does not add the input there.
   */
  public List<Term> taps(Branch... later) {
    List<Term> terms = new ArrayList<>();
    int lastOutput = later.length == 0 ? output : later[later.length - 1].output;
    int last = (int) table.last(lastOutput);
    for (int input = first; input <= last; input++) {
      addTap(terms, input, BEFORE, later);
    }
    for (int input = last; table.isLong() && input >= first; input--) {
      addTap(terms, input, AFTER, later);
    }
    for (int input = first; table.isLong() && input <= last; input++) {
      addTap(terms, input, LOBE, later);
    }
    return terms;
  }

  private void addTap(List<Term> terms, int input, int part, Branch[] later) {
    double[] weights = new double[1 + later.length];
    boolean empty = true;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = (k == 0 ? this : later[k - 1]).uncombed(input, part);
      empty &= weights[k] == 0;
    }
    if (!empty) {
      terms.add(term(input, weights));
    }
  }

  private double uncombed(int input, int part) {
    int own = input < lobeStart ? BEFORE : input < lobeEnd ? LOBE : AFTER;
    double weight = own == part ? table.weight(output, input) : 0;
    return weight == 0 || combed[input - first] ? 0 : weight;
  }

  /** The one tap of a branch that is a plain delay, as in a half-band; null for any other. */
  public @Nullable Term delay() {
    List<Term> taps = combs.isEmpty() ? taps() : combs;
    return combs.isEmpty() && taps.size() == 1 && taps.get(0).weights[0] == 1 ? taps.get(0) : null;
  }
}
