package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.HalfBandDesigner;
import io.primerate.internal.engine.design.LowPassDesigner;
import io.primerate.internal.engine.design.Mask;
import io.primerate.internal.engine.design.Ratio;

/**
 * Designs one polyphase stage, exact or interpolated, within the limit on the memory of its
 * coefficients.
 */
final class PolyphasePlanner {
  /**
   * The most values of a curve, by estimate. It is held twice, at 8 bytes a value, and a windowed
   * design can be half as long again as estimated.
   */
  private static final int MAX_CURVE_VALUES = 150_000;

  private PolyphasePlanner() {}

  /** The most values of a curve that is stretched, which is only held once. */
  private static final int MAX_STRETCHED_VALUES = 420_000;

  /**
   * The filter of an upper stage. It raises the rate by {@code step}, or lowers it by as much
   * unless {@code upward}.
   *
   * @param inputRate the interpolator's rate before the step
   */
  static Filter upper(
      Ratio step,
      boolean upward,
      Mask mask,
      double inputRate,
      Specification spec,
      ErrorBudget budget) {
    if (step.up() == 2 && step.down() == 1) {
      double deviation = Math.min(mask.ripple(), mask.leak());
      return new Filter.HalfBand(
          upward ? step : step.inverse(),
          HalfBandDesigner.shortest(
              2 * spec.stopband() / inputRate, deviation, budget.selfAlias()));
    }
    return stage(step, upward, mask, inputRate, CostModel.isTabulated(inputRate, step, spec));
  }

  /**
   * The filter for a step that is no half-band: with a table of all phases if {@code tabulated},
   * and otherwise with interpolated taps.
   */
  static Filter stage(Ratio step, boolean upward, Mask mask, double inputRate, boolean tabulated) {
    Ratio ratio = upward ? step : step.inverse();
    if (tabulated) {
      return new Filter.Polyphase(ratio, LowPassDesigner.shortest(mask, inputRate * step.up()));
    }
    if (upward && inputRate > 2) {
      return behindSharpFilter(ratio, mask, inputRate);
    }
    return new Filter.Interpolated(
        ratio, curve(mask, upward ? inputRate : inputRate * step.value(), MAX_CURVE_VALUES), 0);
  }

  /**
   * An interpolated filter to follow the sharp stage. Its input has this rate, and holds nothing
   * above the lower Nyquist frequency.
   */
  static Filter.Interpolated behindSharpFilter(Ratio ratio, Mask mask, double rate) {
    return new Filter.Interpolated(
        ratio, curve(mask, rate, MAX_CURVE_VALUES), LowPassDesigner.powers(mask, 1, rate));
  }

  /** The impulse response for a wide range of ratios, with time in samples of the lower rate. */
  static Curve stretched(Mask mask) {
    return curve(mask, 2, MAX_STRETCHED_VALUES);
  }

  private static Curve curve(Mask mask, double rate, int mostValues) {
    if (4 * mask.equirippleDuration() * rate * LowPassDesigner.curvePhases(mask, rate)
        > mostValues) {
      throw new IllegalArgumentException("one stage would need over 4 MB of coefficients");
    }
    return LowPassDesigner.curve(mask, rate);
  }
}
