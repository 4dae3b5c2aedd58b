package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Alignment;
import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a filter of a ratio such as 147/160 where a call holds so many periods that the loops can
 * run across them. A row takes one input from each period, so a tap has one weight for a whole row.
 * That needs half the loads of a {@link SlotFir}. The rows form a ring, which moves along the
 * period and stays in the first-level cache.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class PeriodFir<A> implements FilterKernel<A>, Alignment.Probe<A[]> {
  /** The most periods in a row. */
  private static final int BLOCK = 256;

  private final BranchTable table;
  private final Precision<A> precision;
  private final int line;

  /** For each output of a period, the loops that sum its branch. */
  private final RowLoop[][] programs;

  PeriodFir(BranchTable table, Precision<A> precision) {
    this.table = table;
    this.precision = precision;
    line = precision.line();
    programs = new RowLoop[table.up()][];
    for (int phase = 0; phase < table.up(); phase++) {
      programs[phase] = program(table.branch(phase), Loops.of(precision));
    }
    RowLoop.rehearse(programs[0], precision, rowCount(), line, BLOCK);
  }

  private RowLoop[] program(Branch branch, Loops<A> loops) {
    List<RowLoop> steps = new ArrayList<>();
    RowLoop clear = loops.clear(line);
    steps.add(clear);
    int width = Loops.startsWithFew(branch.taps().length) ? Loops.FIRST_TAPS : Loops.TAPS;
    for (int input = branch.first(); input <= branch.last(); width = Loops.TAPS) {
      int[] chosen = new int[width];
      double[] weights = new double[width];
      for (int k = 0; k < width; k++, input++) {
        chosen[k] = rowOf(Math.min(input, branch.last()));
        weights[k] = branch.weight(input);
      }
      if (width == Loops.FIRST_TAPS) {
        steps.set(0, loops.start(line, chosen, precision.of(weights)));
      } else {
        steps.add(loops.addTaps(clear, chosen, precision.of(weights)));
      }
    }
    return steps.toArray(new RowLoop[0]);
  }

  private int rowCount() {
    return RowLoop.SUM_ROWS + table.branchLength();
  }

  private int rowOf(int input) {
    return RowLoop.SUM_ROWS + Math.floorMod(input, table.branchLength());
  }

  @Override
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    int up = table.up();
    int periods = (to + up - 1) / up;
    A[] rows = scratch.rows(rowCount(), BLOCK + 2 * line);
    int lineStart = scratch.rowAlignment.lineStart(this, rows);
    for (int start = from / up; start < periods; start += BLOCK) {
      int count = Math.min(BLOCK, periods - start);
      for (int phase = 0, input = table.branch(0).first(); phase < up; phase++) {
        for (; input <= table.branch(phase).last(); input++) {
          in.get(rows[rowOf(input)], line, start * table.down() + input, table.down(), count);
        }
        RowLoop last = RowLoop.runAligned(programs[phase], rows, count, lineStart, line);
        int skipped = start * up + phase < from ? 1 : 0;
        int wanted = count - skipped - ((start + count - 1) * up + phase < to ? 0 : 1);
        if (wanted > 0) {
          out.put(rows[last.row], last.at + skipped, (start + skipped) * up + phase, up, wanted);
        }
      }
    }
  }

  @Override
  public void probe(A[] rows, int lineStart) {
    RowLoop last = programs[0][programs[0].length - 1];
    last.run(rows, lineStart - 1, lineStart + Alignment.PROBED_LINES * line);
  }
}
