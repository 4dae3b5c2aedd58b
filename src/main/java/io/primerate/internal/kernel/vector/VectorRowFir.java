package io.primerate.internal.kernel.vector;

import io.primerate.internal.kernel.Branch;
import io.primerate.internal.kernel.Branch.Term;
import io.primerate.internal.kernel.Frames;
import io.primerate.internal.kernel.Kernel;
import io.primerate.internal.kernel.PhaseTable;
import io.primerate.internal.kernel.Precision;
import io.primerate.internal.kernel.Scratch;
import io.primerate.internal.kernel.vector.VectorLoops.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A small ratio such as N/2 or a half-band, straight from the rows of its input. Loads are its
 * limit, since nearly all straddle two cache lines. So each load serves all teeth of a comb, or the
 * branches of two neighbouring outputs.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class VectorRowFir<A> implements Kernel<A> {
  /** Input and sums of a block take about this much of the first-level cache. */
  private static final int CACHED_BYTES = 24_000;

  /**
   * The branch of one output, unless it is a delay.
   *
   * @param terms if {@code paired}, taps with the weights of the next output as well, and else
   *     combs
   */
  private record Phase<A>(@Nullable Term delay, Terms<A> terms, boolean paired) {}

  private final Precision<A> precision;
  private final VectorLoops<A> loops;
  private final int up;

  /** The outputs of one round of the loops, and of one block. */
  private final int granule;

  private final int block;
  private final List<Phase<A>> phases = new ArrayList<>();
  private final Terms<A> oneTerm;
  private boolean hasCombs;
  private boolean hasPairs;

  VectorRowFir(PhaseTable table, Precision<A> precision, VectorLoops<A> loops) {
    this.precision = precision;
    this.loops = loops;
    up = table.up();
    oneTerm = new Terms<>(new int[2], precision.allocate(Branch.TEETH));
    granule = VectorLoops.SUMS * precision.line();
    block = granule * Math.max(1, CACHED_BYTES / precision.bytes() / (table.down() + 2) / granule);
    for (int phase = 0; phase < up; phase++) {
      Branch branch = new Branch(table, phase, precision);
      Branch next = new Branch(table, phase + 1, precision);
      boolean paired = up > 1 && isShort(branch) && isShort(next);
      hasPairs |= paired;
      hasCombs |= !paired;
      List<Term> terms = new ArrayList<>(branch.combs());
      // A lone tap is a comb with one tooth, which costs no more than a pair with one weight.
      terms.addAll(paired ? branch.taps(next) : branch.taps());
      phases.add(new Phase<>(branch.delay(), terms(terms, paired ? 2 : Branch.TEETH), paired));
    }
  }

  @Override
  public void rehearse(Scratch<A> scratch) {
    A line = scratch.line(Scratch.Line.KERNEL, 2 * granule);
    if (hasCombs) {
      loops.sumCombs(oneTerm, line, 0, 0, line, 0);
    }
    if (hasPairs) {
      loops.sumTaps(oneTerm, line, 0, 0, line, 0, 0);
    }
  }

  private static boolean isShort(Branch branch) {
    return branch.delay() == null && branch.combs().isEmpty();
  }

  private Terms<A> terms(List<Term> terms, int weightsEach) {
    int[] places = new int[2 * terms.size()];
    double[] weights = new double[weightsEach * terms.size()];
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      places[2 * k] = term.row();
      places[2 * k + 1] = term.column();
      System.arraycopy(term.weights(), 0, weights, k * weightsEach, term.weights().length);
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
        if (phase.delay != null) {
          out.put(
              in.array(),
              at + phase.delay.row() * in.pitch() + phase.delay.column(),
              frame,
              up,
              count);
        } else if (phase.paired && k + 1 < up && frame + 1 < end) {
          sumPair(phase.terms, in, at, out, frame, end, scratch);
          k++;
        } else {
          sumOne(phase, in, at, out, frame, count, scratch);
        }
      }
    }
  }

  private void sumPair(
      Terms<A> taps,
      Frames<A> in,
      int inAt,
      Frames<A> out,
      int frame,
      int end,
      Scratch<A> scratch) {
    int count = (end - frame + up - 1) / up;
    if (fits(out, frame + 1, count)) {
      sumTaps(taps, in, inAt, out.array(), out.index(frame), out.index(frame + 1), count);
      return;
    }
    A sums = scratch.line(Scratch.Line.KERNEL, 2 * block);
    sumTaps(taps, in, inAt, sums, 0, block, count);
    out.put(sums, 0, frame, up, count);
    out.put(sums, block, frame + 1, up, (end - frame + up - 2) / up);
  }

  private void sumOne(
      Phase<A> phase,
      Frames<A> in,
      int inAt,
      Frames<A> out,
      int frame,
      int count,
      Scratch<A> scratch) {
    boolean direct = fits(out, frame, count);
    A sums = direct ? out.array() : scratch.line(Scratch.Line.KERNEL, block);
    int at = direct ? out.index(frame) : 0;
    if (phase.paired) {
      // The first branch is stored last, and so covers the second.
      sumTaps(phase.terms, in, inAt, sums, at, at, count);
    } else {
      for (int start = 0; start < count; start += granule) {
        for (int i = start; i < start + precision.line(); i += loops.lanes()) {
          loops.sumCombs(phase.terms, in.array(), inAt + i, in.pitch(), sums, at + i);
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
  private boolean fits(Frames<A> out, int frame, int count) {
    return out.rows() == up && out.columnsFrom(frame) >= (count + granule - 1) / granule * granule;
  }
}
