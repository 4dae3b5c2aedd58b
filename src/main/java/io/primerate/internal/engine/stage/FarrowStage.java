package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Branch;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.internal.engine.kernel.plain.Polynomials;
import java.util.ArrayList;
import java.util.List;

/**
 * A short interpolated filter in Farrow's structure. Between two inputs, the output is a polynomial
 * of its position, and each coefficient of that is a fixed FIR of the input. Those FIRs run on the
 * same kernels as every other, and only the polynomial is evaluated for each output.
 *
 * <p>The step is the number of inputs per output. Even and odd inputs have a kernel each, since
 * clock drift behind a half-band gives a step near 2, where a whole block needs only one of them.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class FarrowStage<A> extends GlidingStage<A> {
  /** With a longer step, most polynomials would be computed and never used. */
  private static final double LONGEST_STEP = 4.1;

  /** With more taps, the polynomials would cost too much to compute. */
  private static final int MOST_TAPS = 96;

  /**
   * The most outputs in a segment. Positions advance in fixed point within a segment, and start
   * anew from the exact formula in the next. Segments lie at fixed places in the stream.
   */
  private static final int SEGMENT = 256;

  /**
   * The most inputs that a segment can span before its fixed point overflows, less a few to spare.
   */
  private static final double SEGMENT_INPUTS = Long.MAX_VALUE / Polynomials.ONE - 4;

  /**
   * Is added to positions, so that one which lies exactly on an input is never rounded to before
   * it.
   */
  private static final int ROUNDING_ALLOWANCE = 4;

  private static final double NEAR_AN_INPUT = 1e-6;

  /** The kernels that compute the coefficients after even inputs and after odd ones. */
  private final List<FilterKernel<A>> banks;

  private final Polynomials<A> polynomials;
  private final int terms;
  private final int margin;

  private FarrowStage(
      Glide glide,
      int reach,
      List<FilterKernel<A>> banks,
      Polynomials<A> polynomials,
      int terms,
      int margin) {
    super(glide, reach);
    this.banks = banks;
    this.polynomials = polynomials;
    this.terms = terms;
    this.margin = margin;
  }

  static boolean suits(Filter.Interpolated filter) {
    return filter.powers() > 0
        && filter.ratio().value() * LONGEST_STEP >= 1
        && filter.curve().taps() <= MOST_TAPS;
  }

  /**
   * The stage for a filter. If the ratio is {@code variable}, it reads one more input on each side,
   * since rounding may put an output one input away from where its formula says.
   */
  static <A> FarrowStage<A> of(
      Filter.Interpolated filter, boolean variable, Precision<A> precision) {
    int half = filter.curve().taps() / 2;
    int terms = (filter.powers() + Polynomials.TERMS - 1) / Polynomials.TERMS * Polynomials.TERMS;
    double[][] tapsOfPower = new double[terms][2 * half];
    for (int tap = 0; tap < 2 * half; tap++) {
      double[] powers = filter.curve().polynomial(tap - half, filter.powers());
      for (int power = 0; power < powers.length; power++) {
        tapsOfPower[power][tap] = powers[power];
      }
    }
    // To a kernel, the FIRs of all powers are the outputs of one period of two inputs.
    List<FilterKernel<A>> banks = new ArrayList<>();
    int margin = 0;
    for (int parity = 0; parity < 2; parity++) {
      Branch[] branches = new Branch[terms];
      for (int power = 0; power < terms; power++) {
        branches[power] = new Branch(tapsOfPower[power], half + parity);
      }
      BranchTable table = new BranchTable(2, terms, branches);
      banks.add(Kernels.direct(table, precision));
      margin = table.inputMargin();
    }
    int reach = half + (variable ? 1 : 0);
    return new FarrowStage<>(
        new Glide(filter.ratio()), reach, banks, Polynomials.of(precision), terms, margin);
  }

  @Override
  public int inputRows() {
    return 2;
  }

  @Override
  public int inputMargin() {
    return margin;
  }

  @Override
  public void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch) {
    out.reserve(end);
    // The coefficients of a block have a row for each power, and a column for each pair of inputs.
    Frames<A> coefficients = scratch.frames(Scratch.Use.INPUT, 2 * terms, Polynomials.PITCH);
    A table = coefficients.array();
    A work = scratch.array(Scratch.Use.SUMS, 2 * terms * Polynomials.PITCH);
    for (long from = out.end(), to; from < end; from = to) {
      double step = Math.max(glide.step(from), glide.finalStep());
      to =
          from
              + Math.min(
                  end - from,
                  (long) Math.min(Polynomials.PITCH * 4, (2 * Polynomials.COLUMNS - 6) / step));
      int slack = glide.hasChanged() ? 1 : 0;
      long origin = (glide.input(from) - slack) & -2;
      int columns = (int) (glide.input(to - 1) + slack - origin) / 2 + 1;
      int only = onlyParity(from, to);
      A samples = scratch.array(Scratch.Use.OUTPUT, (int) (to - from));
      for (int channel = 0; channel < in.channels(); channel++) {
        for (int parity = Math.max(0, only); parity <= (only == 0 ? 0 : 1); parity++) {
          coefficients.point(
              table, terms, parity * terms * Polynomials.PITCH, Polynomials.PITCH, 0);
          banks
              .get(parity)
              .run(in.view(channel, origin), coefficients, 0, columns * terms, scratch);
        }
        evaluate(table, work, origin, from, to, samples);
        out.view(channel, from).put(samples, 0, 0, 1, (int) (to - from));
      }
    }
    out.commit(end);
  }

  /**
   * Returns 0 if these outputs all follow even inputs, 1 if all follow odd ones, and otherwise -1.
   */
  private int onlyParity(long from, long to) {
    long first = glide.input(from);
    if (glide.input(to - 1) - first != 2 * (to - 1 - from)) {
      return -1;
    }
    // A glide can stray from the straight line between its ends, and so can rounding.
    double bend = Math.abs(glide.step(from) - glide.step(to)) * (to - from) + NEAR_AN_INPUT;
    boolean clear =
        Math.abs(glide.fraction(from) - 0.5) < 0.5 - bend
            && Math.abs(glide.fraction(to - 1) - 0.5) < 0.5 - bend;
    return clear ? (int) (first & 1) : -1;
  }

  private void evaluate(A table, A work, long origin, long from, long to, A samples) {
    for (long output = from, stop; output < to; output = stop) {
      long runStart = glide.runStart(output);
      double longestStep = Math.max(glide.step(runStart), glide.finalStep());
      int segment = Integer.highestOneBit((int) Math.min(SEGMENT, SEGMENT_INPUTS / longestStep));
      long start = output - ((output - runStart) & (segment - 1));
      stop = Math.min(Math.min(start + segment, glide.runEnd(output)), to);
      double slope = glide.slope(start);
      long growth = Math.round(slope * Polynomials.ONE);
      // A long step has fewer bits left for its fraction.
      long allowance =
          Math.max(ROUNDING_ALLOWANCE, (long) (Math.ulp(longestStep) * Polynomials.ONE));
      long step = (long) ((glide.step(start) + slope / 2) * Polynomials.ONE) + allowance;
      long skipped = output - start;
      long position =
          (long) (glide.fraction(start) * Polynomials.ONE)
              + ROUNDING_ALLOWANCE
              + skipped * step
              + skipped * (skipped - 1) / 2 * growth;
      int input = (int) (glide.input(start) - origin);
      polynomials.evaluate(
          table,
          work,
          terms,
          input,
          position,
          step + skipped * growth,
          growth,
          samples,
          (int) (output - from),
          (int) (stop - output));
    }
  }

  @Override
  public Stage<A> copy() {
    return new FarrowStage<>(glide.copy(), reach, banks, polynomials, terms, margin);
  }
}
