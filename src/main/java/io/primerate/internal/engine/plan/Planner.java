package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Mask;
import io.primerate.internal.engine.design.NthBandDesigner;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.kernel.Precision;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a ratio and a specification into designed stages. */
public final class Planner {
  /** The most coefficients of one stage, which keeps a plan's tables under 4 MB. */
  static final int MAX_TAPS = 100_000;

  private static final int MAX_IIR_BRANCHES = 128;

  private Planner() {}

  /** Plans a conversion, or says why the specification cannot be met. */
  public static FilterPlan<?> plan(Ratio ratio, Specification spec) {
    if (ratio.value() == 1) {
      // Doubles carry every sample format through unchanged.
      return FilterPlan.of(spec, ratio, Collections.emptyList(), Precision.DOUBLE, false);
    }
    requirePhaseSuitsStructure(spec);
    ErrorBudget budget = new ErrorBudget(ratio, spec);
    List<Filter> filters;
    if (spec.structure() == StageStructure.ONE_STAGE_FIR) {
      filters = Collections.singletonList(oneStage(ratio, budget));
    } else if (spec.structure() == StageStructure.NTH_BAND_IIR) {
      filters = Collections.singletonList(nthBand(ratio, spec, budget));
    } else {
      MultiStagePlanner stages = new MultiStagePlanner(ratio, spec, budget);
      // Decimating first leaves the dear interpolated stage the fewest outputs, and a narrow band.
      boolean awkwardDecimation =
          ratio.value() < 1
              && !stages.isTabulated()
              && spec.structure() == StageStructure.AUTO
              && spec.straddlesNyquist();
      FrontPlanner front =
          awkwardDecimation ? FrontPlanner.of(ratio, ratio.value(), ratio.value(), spec) : null;
      if (front != null) {
        return front.plan(false);
      }
      filters = stages.plan();
    }
    Precision<?> precision = budget.precision(filters, 2 / Math.min(1, ratio.value()));
    return FilterPlan.of(spec, ratio, filters, precision, false);
  }

  /**
   * Plans fixed stages and an interpolated one for a range of ratios, or returns null if the range
   * is too wide for that.
   */
  static @Nullable FilterPlan<?> narrowRange(
      Ratio ratio, double lowest, double highest, Specification spec) {
    requirePhaseSuitsStructure(spec);
    if (spec.structure() == StageStructure.ONE_STAGE_FIR) {
      return null;
    } else if (spec.structure() != StageStructure.AUTO
        && spec.structure() != StageStructure.LOW_DELAY) {
      throw new IllegalArgumentException(
          "a variable ratio needs the structure auto, low-delay or one-stage-fir");
    }
    FrontPlanner front = FrontPlanner.of(ratio, lowest, highest, spec);
    if (front == null && spec.structure() == StageStructure.LOW_DELAY) {
      throw new IllegalArgumentException(
          "low-delay needs fixed filters, and so a narrow range of ratios");
    }
    return front == null ? null : front.plan(true);
  }

  /**
   * The impulse response that is stretched to serve any range of ratios, with time in samples of
   * the lower rate.
   */
  static Curve wideRange(Specification spec) {
    if (spec.minimumPhase()) {
      throw new IllegalArgumentException(
          "minimum phase needs fixed filters, and so a narrow range of ratios");
    }
    Mask mask = ErrorBudget.forInterpolated(new Ratio(1, Limits.MAX_RATIO), spec).stretched();
    return PolyphasePlanner.stretched(mask);
  }

  private static void requirePhaseSuitsStructure(Specification spec) {
    if (spec.minimumPhase()
        && spec.structure() != StageStructure.AUTO
        && spec.structure() != StageStructure.TWO_STAGE_FIR) {
      throw new IllegalArgumentException("minimum phase needs the structure auto or two-stage-fir");
    }
  }

  private static Filter oneStage(Ratio ratio, ErrorBudget budget) {
    Ratio upward = ratio.value() > 1 ? ratio : ratio.inverse();
    Mask mask = budget.whole(upward.up());
    boolean tabulated = mask.equirippleDuration() * 2 * upward.up() <= MAX_TAPS;
    return PolyphasePlanner.stage(upward, ratio.value() > 1, mask, 2, tabulated);
  }

  private static Filter nthBand(Ratio ratio, Specification spec, ErrorBudget budget) {
    long factor = Math.max(ratio.up(), ratio.down());
    if (Math.min(ratio.up(), ratio.down()) != 1 || factor > MAX_IIR_BRANCHES) {
      throw new IllegalArgumentException(
          "nth-band-iir needs a whole ratio up to " + MAX_IIR_BRANCHES + ", not " + ratio);
    }
    if (!spec.straddlesNyquist()) {
      throw new IllegalArgumentException(
          "nth-band-iir cannot stop at the Nyquist frequency, as quality best and aliasing none do");
    }
    return NthBandDesigner.design(ratio, budget.sharpMask(1), spec.boundsTotal() && ratio.up() > 1);
  }
}
