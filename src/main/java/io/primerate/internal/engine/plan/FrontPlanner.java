package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Mask;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.kernel.Precision;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans a ratio that changes, or has too many phases for a table. It gets some fixed stages, called
 * the front, and then a short stage with interpolated taps. The front leaves the signal
 * band-limited and at about twice the lower rate, as the paper's half-band does. Since its filters
 * never change, a tone keeps its level while the ratio glides.
 *
 * <p>Frequencies are in units of the front's Nyquist frequency, which is the input's or, after
 * decimation, near the output's. The band edges cover the whole range of ratios.
 */
final class FrontPlanner {
  /** A range may narrow the transition band to this part of its width, and no further. */
  private static final double NARROWEST_TRANSITION = 0.45;

  /** How closely the simple ratio of a decimating front has to follow the real one. */
  private static final double MISMATCH = 3e-4;

  private static final double HIGHEST_PASSBAND = 0.996;

  /**
   * From this ratio up, a front that doubles the rate is cheaper than one that decimates, if the
   * band edges allow it.
   */
  private static final double NEAR_ONE = 0.95;

  private static final Ratio ONE = new Ratio(1, 1);
  private static final Ratio TWO = new Ratio(2, 1);

  private final Ratio ratio;

  /** The front's Nyquist frequency over the input's. */
  private final Ratio front;

  private final Specification asked;

  /** What was asked, with band edges for the whole range. */
  private final Specification spec;

  private FrontPlanner(Ratio ratio, Ratio front, Specification asked, Specification spec) {
    this.asked = asked;
    this.ratio = ratio;
    this.front = front;
    this.spec = spec;
  }

  /**
   * A planner for ratios from {@code lowest} to {@code highest}, or null if they lie too far apart.
   */
  static @Nullable FrontPlanner of(Ratio ratio, double lowest, double highest, Specification spec) {
    double pass = spec.passband() * Math.min(1, highest);
    double stop = spec.stopband() * Math.min(1, lowest);
    double width = (spec.stopband() - spec.passband()) * Math.min(1, lowest);
    if (stop - pass < NARROWEST_TRANSITION * width) {
      return null;
    }
    Ratio front =
        highest >= NEAR_ONE
            ? ONE
            : simpleRatioNear(Math.max(lowest, Math.min(highest, ratio.value())));
    if (pass > HIGHEST_PASSBAND * front.value()) {
      // A front at the starting ratio would cut into the passband of the highest.
      front = simpleRatioNear(highest);
    }
    pass /= front.value();
    stop /= front.value();
    // A half-band is worth its symmetric edges while they keep at least half of the width.
    double symmetric = Math.max(pass, 2 - stop);
    boolean halfBand =
        spec.straddlesNyquist()
            && symmetric <= HIGHEST_PASSBAND
            && 4 * (1 - symmetric) > stop - pass;
    return new FrontPlanner(
        ratio,
        front,
        spec,
        halfBand
            ? spec.withEdges(symmetric, 2 - symmetric)
            : spec.withEdges(pass, Math.min(1, stop)));
  }

  /**
   * A ratio close to the given one that is cheap to run: a power of 1/2 times a fraction with small
   * terms.
   */
  private static Ratio simpleRatioNear(double ratio) {
    long halvings = Math.max(1, Long.highestOneBit((long) (0.5 / ratio)));
    double rest = ratio * halvings;
    for (long down = 1; ; down++) {
      long up = Math.round(rest * down);
      if (Math.abs(up - rest * down) <= MISMATCH * rest * down) {
        return new Ratio(up, down * halvings);
      }
    }
  }

  FilterPlan<?> plan(boolean variable) {
    boolean decimates = front.value() < 1;
    List<Ratio> steps =
        decimates ? CostModel.steps(front.inverse(), spec) : Collections.emptyList();
    ErrorBudget budget = ErrorBudget.forInterpolated(new Ratio(Limits.MAX_RATIO, 1), spec);
    ErrorBudget decimation = ErrorBudget.forInterpolated(front, spec);
    SharpFilter sharp =
        SharpFilter.design(
            decimates ? ONE : TWO, spec, budget, decimation, SharpFilter.USUAL_SHARE);

    List<Filter> filters = new ArrayList<>();
    double rate = 4;
    for (Ratio step : steps) {
      Mask mask = decimation.upperMask(sharp, rate, step, steps.size(), steps.size() + 1);
      filters.add(0, PolyphasePlanner.upper(step, false, mask, rate, spec, budget));
      rate *= step.value();
    }
    if (decimates && sharp.filter() instanceof Filter.Allpass iir) {
      // An IIR half-band only runs between two rates, so the signal goes down through it and up
      // again.
      filters.add(new Filter.Allpass(TWO.inverse(), iir.branches(), iir.advance()));
      filters.add(new Filter.Allpass(TWO, iir.branches(), iir.advance()));
    } else {
      filters.add(sharp.inPhase(spec));
    }

    // An FFT only runs at a ratio of two, so behind decimation it doubles the rate once more.
    int oversampling = (int) sharp.rate() / 2;
    Ratio last = Ratio.quotient(ratio, new Ratio(front.up() * oversampling, front.down()));
    // At a simple ratio, images of the last stage land on each other and add in amplitude, so it
    // gets half of the power. The presets are tested to do without that.
    int shares = spec.isPreset() ? 1 : 2;
    // Only passband tones leave images here, and a decimating front leaks nothing of those.
    Mask mask =
        budget.upperMask(
            sharp, 2 * oversampling, new Ratio(Limits.MAX_RATIO, 1), shares, steps.size() + 1);
    filters.add(PolyphasePlanner.behindSharpFilter(last, mask, 2 * oversampling));
    Precision<?> precision = budget.precision(filters, 2 / front.value());
    return FilterPlan.of(asked, ratio, filters, precision, variable);
  }
}
