package io.primerate.internal.engine.kernel.plain;

import io.primerate.internal.engine.kernel.Alignment;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * Runs a filter whose ratio has small terms, such as N/2 or a half-band, as the paper draws it:
 * each output of a period has a branch that runs at the rate of the periods. {@link RowProgram}
 * decides on the loops.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class RowFir<A> implements FilterKernel<A>, Alignment.Probe<A[]> {
  /**
   * The bytes of a row in a block. The seven rows of the largest loop then fit a first-level cache
   * of 32 KB, and HotSpot copies them with its widest instructions, which start at 4096 bytes.
   */
  private static final int ROW_BYTES = 4400;

  private final int up;
  private final RowProgram<A> program;
  private final Precision<A> precision;
  private final int block;
  private final int line;
  private final RowLoop probed;

  RowFir(BranchTable table, Precision<A> precision) {
    up = table.up();
    program = RowProgram.cheapest(table, precision);
    this.precision = precision;
    block = ROW_BYTES / precision.bytes();
    line = precision.line();
    Loops<A> loops = Loops.of(precision);
    probed = loops.addTaps(loops.clear(0), new int[Loops.TAPS], precision.allocate(Loops.TAPS));
    for (int phase = 0; phase < up; phase++) {
      RowLoop.rehearse(program.branch(phase), precision, program.rows(), program.reach(), block);
    }
  }

  @Override
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    int periods = (to + up - 1) / up;
    // A short last block would hardly be vectorised, so it joins the one before.
    int longest = block + block / 4;
    int length = Math.max(Alignment.PROBED_LINES * line, Math.min(longest, periods));
    A[] rows = scratch.rows(program.rows(), length + program.reach() + line);
    int lineStart = scratch.rowAlignment.lineStart(this, rows);
    int inAt = in.index(0);
    for (int start = 0, count; start < periods; start += count) {
      count = periods - start <= longest ? periods - start : block;
      for (RowProgram.Load load : program.loads()) {
        int at = inAt + start + load.row * in.pitch() + load.column + load.from;
        precision.copy(in.array(), at, rows[load.target], load.from, load.to - load.from + count);
      }
      for (int phase = 0; phase < up; phase++) {
        int skipped = start == 0 && phase < from ? 1 : 0;
        int frame = (start + skipped) * up + phase;
        int wanted = count - skipped - ((start + count - 1) * up + phase < to ? 0 : 1);
        if (wanted > 0) {
          RowLoop last = RowLoop.runAligned(program.branch(phase), rows, count, lineStart, line);
          out.put(rows[last.row], last.at + skipped, frame, up, wanted);
        }
      }
    }
  }

  @Override
  public void probe(A[] rows, int lineStart) {
    probed.run(rows, lineStart - 1, lineStart + Alignment.PROBED_LINES * line);
  }
}
