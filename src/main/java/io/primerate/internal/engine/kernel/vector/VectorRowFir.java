package io.primerate.internal.engine.kernel.vector;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.TapOrder;
import io.primerate.internal.engine.kernel.TapOrder.Term;
import io.primerate.internal.engine.kernel.vector.VectorLoops.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a filter whose ratio has small terms, such as N/2 or a half-band, straight from the rows of
 * its input. Loads are its limit, since nearly all straddle two cache lines. So each load serves
 * all taps of a group, or the branches of two or three neighbouring outputs.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class VectorRowFir<A> implements FilterKernel<A> {
  /** Input and sums of a block take about this much of the first-level cache. */
  private static final int CACHED_BYTES = 24_000;

  private static final int[] NO_OFFSETS = new int[3];

  /**
   * The branch of one output.
   *
   * @param terms if {@code paired}, single taps with the weights of the next output as well, and
   *     otherwise groups
   * @param triples single taps with the weights of the next two outputs as well, where pairs would
   *     leave one over
   */
  private record Phase<A>(Terms<A> terms, boolean paired, @Nullable Terms<A> triples) {}

  private final Precision<A> precision;
  private final VectorLoops<A> loops;
  private final int up;

  /** The outputs of one round of the loops, and of one block. */
  private final int granule;

  private final int block;
  private final List<Phase<A>> phases = new ArrayList<>();
  private final Terms<A> oneTerm;
  private boolean hasGroups;
  private boolean hasPairs;
  private boolean hasTriples;

  VectorRowFir(BranchTable table, Precision<A> precision, VectorLoops<A> loops) {
    this.precision = precision;
    this.loops = loops;
    up = table.up();
    oneTerm = new Terms<>(new int[Terms.SIZE], precision.allocate(Terms.SIZE));
    granule = VectorLoops.SUMS * precision.line();
    block = granule * Math.max(1, CACHED_BYTES / precision.bytes() / (table.down() + 2) / granule);
    for (int phase = 0; phase < up; phase++) {
      TapOrder branch = new TapOrder(table, phase, precision);
      TapOrder next = new TapOrder(table, phase + 1, precision);
      boolean paired = up > 1 && isShort(branch) && isShort(next);
      hasPairs |= paired;
      hasGroups |= !paired;
      List<Term> terms = new ArrayList<>(branch.groups());
      // A single tap runs as a group of one, which costs no more than a pair with one weight.
      terms.addAll(paired ? branch.singles(next) : branch.singles());
      Terms<A> triples = null;
      if (paired && up % 2 == 1) {
        TapOrder third = new TapOrder(table, phase + 2, precision);
        triples = isShort(third) ? terms(branch.singles(next, third)) : null;
        hasTriples |= triples != null;
      }
      phases.add(new Phase<>(terms(terms), paired, triples));
    }
  }

  @Override
  public void rehearse(int rounds, Scratch<A> scratch) {
    A line = scratch.array(Scratch.Use.KERNEL, 2 * granule);
    if (hasGroups) {
      loops.sumGroups(oneTerm, line, 0, 0, line, rounds - 1);
    }
    if (hasPairs) {
      loops.sumTaps(oneTerm, line, 0, 0, line, rounds - 1, 0);
    }
    if (hasTriples) {
      loops.sumTriples(oneTerm, line, 0, 0, line, NO_OFFSETS, rounds - 1);
    }
  }

  private static boolean isShort(TapOrder branch) {
    return branch.groups().isEmpty();
  }

  private Terms<A> terms(List<Term> terms) {
    int[] places = new int[Terms.SIZE * terms.size()];
    double[] weights = new double[Terms.SIZE * terms.size()];
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      places[Terms.SIZE * k] = term.row();
      places[Terms.SIZE * k + 1] = term.column();
      System.arraycopy(term.weights(), 0, weights, k * Terms.SIZE, term.weights().length);
    }
    return new Terms<>(places, precision.of(weights));
  }

  @Override
  public void run(Frames<A> in, Frames<A> out, int from, int to, Scratch<A> scratch) {
    for (int start = from, inAt = in.index(0); start < to; start += block * up, inAt += block) {
      int end = Math.min(to, start + block * up);
      for (int k = 0; k < up && start + k < end; k++) {
        int frame = start + k;
        int wrapped = from + k < up ? 0 : 1;
        Phase<A> phase = phases.get(from + k - wrapped * up);
        int at = inAt + wrapped;
        int count = (end - frame + up - 1) / up;
        if (k == 0 && phase.triples != null && frame + 2 < end) {
          sumTogether(phase.triples, 3, in, at, out, frame, end, scratch);
          k += 2;
        } else if (phase.paired && k + 1 < up && frame + 1 < end) {
          sumTogether(phase.terms, 2, in, at, out, frame, end, scratch);
          k++;
        } else {
          sumOne(phase, in, at, out, frame, count, scratch);
        }
      }
    }
  }

  /** Sums the branches of two or three neighbouring outputs. */
  private void sumTogether(
      Terms<A> taps,
      int branches,
      Frames<A> in,
      int inAt,
      Frames<A> out,
      int frame,
      int end,
      Scratch<A> scratch) {
    int count = (end - frame + up - 1) / up;
    int step = VectorLoops.SUMS / branches * loops.lanes();
    boolean direct = fits(out, frame + branches - 1, count, step);
    int pitch = block + granule;
    A sums = direct ? out.array() : scratch.array(Scratch.Use.KERNEL, branches * pitch);
    int[] rows = scratch.indexes(branches);
    for (int k = 0; k < branches; k++) {
      rows[k] = direct ? out.index(frame + k) : k * pitch;
    }
    if (branches == 2) {
      sumTaps(taps, in, inAt, sums, rows[0], rows[1], count);
    } else {
      for (int i = 0; i < count; i += step) {
        loops.sumTriples(taps, in.array(), inAt + i, in.pitch(), sums, rows, i);
      }
    }
    for (int k = 0; !direct && k < branches; k++) {
      out.put(sums, rows[k], frame + k, up, (end - frame - k + up - 1) / up);
    }
  }

  private void sumOne(
      Phase<A> phase,
      Frames<A> in,
      int inAt,
      Frames<A> out,
      int frame,
      int count,
      Scratch<A> scratch) {
    boolean direct = fits(out, frame, count, granule);
    A sums = direct ? out.array() : scratch.array(Scratch.Use.KERNEL, block);
    int at = direct ? out.index(frame) : 0;
    if (phase.paired) {
      // The first branch is stored last, and so covers the second.
      sumTaps(phase.terms, in, inAt, sums, at, at, count);
    } else {
      for (int start = 0; start < count; start += granule) {
        for (int i = start; i < start + precision.line(); i += loops.lanes()) {
          loops.sumGroups(phase.terms, in.array(), inAt + i, in.pitch(), sums, at + i);
        }
      }
    }
    if (!direct) {
      out.put(sums, 0, frame, up, count);
    }
  }

  private void sumTaps(
      Terms<A> taps, Frames<A> in, int inAt, A sums, int at, int otherAt, int count) {
    for (int i = 0, step = VectorLoops.SUMS / 2 * loops.lanes(); i < count; i += step) {
      loops.sumTaps(taps, in.array(), inAt + i, in.pitch(), sums, at + i, otherAt + i);
    }
  }

  /** Whether whole rounds of a loop can go straight to the output's row. */
  private boolean fits(Frames<A> out, int frame, int count, int round) {
    return out.rows() == up && out.columnsFrom(frame) >= (count + round - 1) / round * round;
  }
}
