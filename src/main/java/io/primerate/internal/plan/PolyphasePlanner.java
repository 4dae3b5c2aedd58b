package io.primerate.internal.plan;

import io.primerate.internal.design.DesignException;
import io.primerate.internal.design.Filter;
import io.primerate.internal.design.LowPassDesigner;
import io.primerate.internal.design.Mask;
import io.primerate.internal.design.Ratio;

/** Designs one polyphase stage, exact or interpolated, within the bound on tables. */
final class PolyphasePlanner {
  /** A curve is held twice, at 8 bytes a value, and a window can add half to the estimate. */
  private static final int MAX_CURVE_VALUES = 150_000;

  private PolyphasePlanner() {}

  /**
   * The stage for one step of an interpolator, or its transpose.
   *
   * @param inputRate the interpolator's rate before the step
   */
  static Filter stage(Ratio step, boolean upward, Mask mask, double inputRate, boolean tabulated) {
    Ratio ratio = upward ? step : step.inverse();
    if (tabulated) {
      return new Filter.Polyphase(ratio, LowPassDesigner.shortest(mask, inputRate * step.up()));
    }
    double rate = upward ? inputRate : inputRate * step.value();
    double pieces = mask.equirippleDuration() * rate * LowPassDesigner.curvePhases(mask, rate);
    if (4 * pieces > MAX_CURVE_VALUES) {
      throw new DesignException(
          "one stage of ratio "
              + ratio
              + " would need over 4 MB of coefficients; narrow the passband, lower the attenuation"
              + " or use the structure auto at a fixed ratio");
    }
    return new Filter.Interpolated(ratio, LowPassDesigner.curve(mask, rate));
  }
}
