package io.primerate.internal.plan;

import io.primerate.internal.design.DesignException;
import io.primerate.internal.design.EllipticHalfBandDesigner;
import io.primerate.internal.design.Filter;
import io.primerate.internal.design.HalfBandDesigner;
import io.primerate.internal.design.JointDesigner;
import io.primerate.internal.design.LowPassDesigner;
import io.primerate.internal.design.Mask;
import io.primerate.internal.design.NthBandDesigner;
import io.primerate.internal.design.Ratio;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Plans the paper's structure and its relatives: a sharp x2 stage, H1, and short ones above it. */
final class MultiStagePlanner {
  /** H1's part of the leakage. It has most of the taps, so it gets most of the tolerance. */
  private static final double USUAL_SHARE = 0.78;

  /** The shares to try where every multiplication counts. */
  private static final double[] TEXTBOOK_SHARES = {0.85, USUAL_SHARE, 0.5};

  /** Above so many taps an FFT is faster than the direct sum, on the plain kernels too. */
  private static final int FFT_FLOAT_TAPS = 560;

  private static final int FFT_DOUBLE_TAPS = 100;

  private static final Ratio TWO = new Ratio(2, 1);

  private final Specification spec;
  private final ErrorBudget budget;
  private final boolean upward;
  private final Ratio overall;
  private final List<Ratio> steps;

  MultiStagePlanner(Ratio ratio, Specification spec, ErrorBudget budget) {
    this.spec = spec;
    this.budget = budget;
    upward = ratio.value() > 1;
    overall = upward ? ratio : ratio.inverse();
    steps = Cascade.steps(overall, spec);
  }

  /** The filters in running order. */
  List<Filter> plan() {
    if (steps.isEmpty()) {
      // An equiripple stopband peaks at its far end. Halving folds that to 0 Hz, where a tone meets
      // its own alias and its power doubles.
      return cascade(spec.summed() && !upward ? Math.sqrt(0.5) : 1);
    }
    if (spec.summed()) {
      return cascade(USUAL_SHARE);
    }
    List<Filter> best = cascade(TEXTBOOK_SHARES[0]);
    for (int i = 1; i < TEXTBOOK_SHARES.length; i++) {
      List<Filter> other = cascade(TEXTBOOK_SHARES[i]);
      best = Workload.rate(other) < Workload.rate(best) ? other : best;
    }
    return best;
  }

  private List<Filter> cascade(double share) {
    Mask firstMask = budget.first(share);
    Filter first = first(firstMask);
    List<Filter> filters = new ArrayList<>();
    filters.add(first);
    double firstLeak = firstMask.leak();
    double firstRipple = firstMask.ripple();
    if (first instanceof Filter.HalfBand halfBand) {
      // An order is a whole number, so H1 does better than asked; the others get the difference.
      firstLeak = HalfBandDesigner.deviation(halfBand.taps(), spec.passband());
      firstRipple = firstLeak;
    } else if (first instanceof Filter.Allpass) {
      // Power that does not leak stays in the passband.
      firstRipple = Math.min(firstRipple, firstLeak * firstLeak);
    } else if (first instanceof Filter.FftLowPass) {
      firstRipple = Math.min(firstRipple, firstLeak);
    }
    double rate = 4;
    for (Ratio step : steps) {
      Mask mask = budget.upper(first, firstRipple, firstLeak, rate, step, steps.size());
      filters.add(upper(first, step, mask, rate));
      rate *= step.value();
    }
    if (!upward) {
      Collections.reverse(filters);
    }
    return List.copyOf(filters);
  }

  private Filter first(Mask mask) {
    Ratio ratio = upward ? TWO : TWO.inverse();
    boolean recursive =
        spec.topology() == Topology.TWO_STAGE_IIR || spec.topology() == Topology.LOW_DELAY;
    if (!spec.straddlesNyquist()) {
      if (recursive) {
        throw new DesignException(
            "a half-band IIR cannot stop at the Nyquist frequency, as quality best and aliasing"
                + " none do");
      }
      int longestDirect = budget.allowsFloats() ? FFT_FLOAT_TAPS : FFT_DOUBLE_TAPS;
      return mask.equirippleDuration() * 4 > longestDirect
          ? new Filter.FftLowPass(ratio, LowPassDesigner.windowed(flattest(mask), 4))
          : new Filter.Polyphase(ratio, LowPassDesigner.shortest(mask, 4));
    }
    if (spec.topology() == Topology.TWO_STAGE_IIR) {
      return NthBandDesigner.design(ratio, mask, false);
    }
    if (spec.topology() == Topology.LOW_DELAY) {
      double leak = Math.min(mask.leak(), Math.sqrt(mask.ripple()));
      return EllipticHalfBandDesigner.design(ratio, spec.passband(), leak);
    }
    return halfBand(spec.passband(), mask);
  }

  /**
   * A window is as flat as it is quiet anyway; asking for it leaves the ripple to later stages. It
   * leaks most at the Nyquist frequency, where a tone's power doubles as it meets its own alias.
   */
  private static Mask flattest(Mask mask) {
    double ripple = Math.min(mask.ripple(), mask.leak());
    return new Mask.LowPass(
        mask.passEdge(), mask.stopEdge(), ripple, mask.leak() / Math.sqrt(2), false);
  }

  private Filter upper(Filter first, Ratio step, Mask mask, double inputRate) {
    if (step.equals(TWO)) {
      return halfBand(2 * spec.stopband() / inputRate, mask);
    }
    boolean tabulated = Cascade.isTabulated(inputRate, step, spec);
    Filter filter = PolyphasePlanner.stage(step, upward, mask, inputRate, tabulated);
    boolean paperStructure = steps.size() == 1 && overall.down() == 1 && step.down() == 2;
    if (!spec.summed() && paperStructure && filter instanceof Filter.Polyphase second) {
      int factor = (int) step.up();
      double[] taps = JointDesigner.shorten(first, factor, budget.whole(factor), second.taps());
      return new Filter.Polyphase(second.ratio(), taps);
    }
    return filter;
  }

  private Filter halfBand(double passEdge, Mask mask) {
    double deviation = Math.min(mask.ripple(), mask.leak());
    return new Filter.HalfBand(
        upward ? TWO : TWO.inverse(), HalfBandDesigner.shortest(passEdge, deviation));
  }
}
