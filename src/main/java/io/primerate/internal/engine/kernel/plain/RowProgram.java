package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.TapOrder;
import io.primerate.internal.engine.kernel.TapOrder.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The loops of a {@link RowFir}. A loop has to read its inputs at the index of its sums. So a block
 * starts with a few shifted copies of the input rows, and between loops the sums are moved to the
 * index at which they find their next inputs.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class RowProgram<A> {
  /** The numbers of shifted copies of a row to try. More of them mean fewer moves. */
  private static final int[] DEPTHS = {1, 2, 3, 4, 6};

  /** What a loop and a shifted copy cost, where moving the sums once costs 1. */
  private static final double LOOP_COST = 2.4;

  private static final double LOAD_COST = 1.6;

  /**
   * A shifted copy of input row {@code row} in scratch row {@code target}. Its index 0 stands for
   * {@code column}, and the loops need it from {@code from} to {@code to}, plus the length of the
   * block.
   */
  static final class Load {
    final int row;
    final int column;
    final int target;
    int from = Integer.MAX_VALUE;
    int to;

    Load(int row, int column, int target) {
      this.row = row;
      this.column = column;
      this.target = target;
    }
  }

  private final Precision<A> precision;
  private final Loops<A> loops;
  private final int depth;

  /**
   * The column that sums at index 0 find in an unshifted copy. They never come within a line of
   * that index, which leaves room to widen loops.
   */
  private final int origin;

  /** For each output of a period, the loops that sum its branch. */
  private final RowLoop[][] branches;

  private Load[] loads = {};
  private double cost;
  private int reach;

  private RowProgram(BranchTable table, Precision<A> precision, int depth) {
    this.precision = precision;
    this.depth = depth;
    branches = new RowLoop[table.up()][];
    loops = Loops.of(precision);
    origin = Math.floorDiv(table.branch(0).first(), table.down()) - depth - precision.line();
  }

  static <A> RowProgram<A> cheapest(BranchTable table, Precision<A> precision) {
    List<RowProgram<A>> programs = new ArrayList<>();
    for (int depth : DEPTHS) {
      programs.add(new RowProgram<>(table, precision, depth));
    }
    for (int phase = 0; phase < table.up(); phase++) {
      TapOrder branch = new TapOrder(table, phase, precision);
      List<Term> taps = branch.singles();
      for (RowProgram<A> program : programs) {
        program.branches[phase] = program.compile(branch.groups(), taps);
      }
    }
    RowProgram<A> best = programs.get(0);
    for (RowProgram<A> program : programs) {
      best = program.cost < best.cost ? program : best;
    }
    return best;
  }

  private RowLoop[] compile(List<Term> groups, List<Term> taps) {
    List<RowLoop> steps = new ArrayList<>();
    for (int done = 0; done < groups.size(); ) {
      done += addLoop(steps, groups, done, Loops.GROUPS);
    }
    boolean fewFirst = groups.isEmpty() && Loops.startsWithFew(taps.size());
    for (int done = 0; done < taps.size(); ) {
      done += addLoop(steps, taps, done, done == 0 && fewFirst ? Loops.FIRST_TAPS : Loops.TAPS);
    }
    if (steps.isEmpty()) {
      steps.add(loops.clear(precision.line()));
      reach = Math.max(reach, precision.line());
    }
    return steps.toArray(new RowLoop[0]);
  }

  /**
   * Adds a loop over as many of the next terms as one place of the sums reaches, and counts them.
   */
  private int addLoop(List<RowLoop> steps, List<Term> all, int first, int most) {
    int[] places = new int[Math.min(all.size() - first, most)];
    for (int k = 0; k < places.length; k++) {
      places[k] = all.get(first + k).column() - origin;
    }
    placeSums(steps, places);
    RowLoop after = steps.get(steps.size() - 1);
    int count = reachable(places, after.at);
    int groupSize = all.get(first).weights().length;
    int[] chosen = new int[most];
    double[] weights = new double[chosen.length * groupSize];
    for (int k = 0; k < count; k++) {
      Term term = all.get(first + k);
      chosen[k] = load(term, after.at, (groupSize - 1) * precision.line());
      System.arraycopy(term.weights(), 0, weights, k * groupSize, groupSize);
    }
    Arrays.fill(chosen, count, chosen.length, chosen[0]);
    if (groupSize > 1) {
      steps.add(loops.addGroups(after, chosen, precision.of(weights)));
    } else if (most == Loops.FIRST_TAPS) {
      steps.set(0, loops.start(after.at, chosen, precision.of(weights)));
    } else {
      steps.add(loops.addTaps(after, chosen, precision.of(weights)));
    }
    cost += LOOP_COST;
    return count;
  }

  /**
   * Moves the sums if they reach more of the terms from elsewhere.
   *
   * @param places for each term, where the sums would find it in an unshifted copy
   */
  private void placeSums(List<RowLoop> steps, int[] places) {
    int start = places[0];
    int best = places[places.length - 1] < start ? start - depth + 1 : start;
    int most = reachable(places, best);
    for (int place = start - depth + 1; most < places.length && place <= start; place++) {
      if (reachable(places, place) > most) {
        best = place;
        most = reachable(places, best);
      }
    }
    if (steps.isEmpty()) {
      steps.add(loops.clear(best));
    } else if (most > reachable(places, steps.get(steps.size() - 1).at)) {
      steps.add(loops.move(steps.get(steps.size() - 1), best));
      cost++;
    }
  }

  private int reachable(int[] places, int at) {
    int count = 0;
    while (count < places.length && places[count] >= at && places[count] < at + depth) {
      count++;
    }
    return count;
  }

  /** The row in which the sums find a term's input at their own index. */
  private int load(Term term, int at, int beyond) {
    int column = term.column() - at;
    int row = term.row();
    int index = 0;
    while (index < loads.length && (loads[index].column != column || loads[index].row != row)) {
      index++;
    }
    if (index == loads.length) {
      loads = Arrays.copyOf(loads, index + 1);
      loads[index] = new Load(row, column, RowLoop.SUM_ROWS + index);
      cost += LOAD_COST;
    }
    Load load = loads[index];
    load.from = Math.min(load.from, at);
    load.to = Math.max(load.to, at + beyond);
    reach = Math.max(reach, load.to);
    return load.target;
  }

  Load[] loads() {
    return loads;
  }

  RowLoop[] branch(int output) {
    return branches[output];
  }

  int rows() {
    return RowLoop.SUM_ROWS + loads.length;
  }

  /** How much longer than a block the rows are. */
  int reach() {
    return reach;
  }
}
