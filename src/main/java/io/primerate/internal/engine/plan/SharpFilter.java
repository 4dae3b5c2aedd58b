package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.EllipticHalfBandDesigner;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.HalfBandDesigner;
import io.primerate.internal.engine.design.LowPassDesigner;
import io.primerate.internal.engine.design.Mask;
import io.primerate.internal.engine.design.MinimumPhase;
import io.primerate.internal.engine.design.NthBandDesigner;
import io.primerate.internal.engine.design.Ratio;

/**
 * The filter that makes the sharp band edge, the paper's H1, with the ripple and the leak that it
 * really has. The upper stages get the tolerance that it leaves.
 *
 * @param rate the sample rate of its taps: 4, or more for some that run by FFT
 * @param ripple how far its passband strays
 * @param leak the gain of its stopband
 */
record SharpFilter(Filter filter, double rate, double ripple, double leak) {
  /** H1's part of the leakage. It has most of the taps, so it gets most of the tolerance. */
  static final double USUAL_SHARE = 0.78;

  /**
   * Above these numbers of taps, an FFT is faster than the direct sum, on the plain kernels too.
   */
  private static final int FFT_FLOAT_TAPS = 560;

  private static final int FFT_DOUBLE_TAPS = 100;

  /** The same for an FFT in floats, which only long blocks make fast. */
  private static final int FLOAT_FFT_TAPS = 280;

  /**
   * Designs the stage for a ratio of 2/1, 1/2 or 1/1. An FFT cannot run 1/1, so a filter that needs
   * one gets 2/1 instead.
   *
   * @param budget that of the whole plan
   * @param fixedPart the budget of the stages of a fixed ratio, of whose leakage this gets a share
   */
  static SharpFilter design(
      Ratio ratio, Specification spec, ErrorBudget budget, ErrorBudget fixedPart, double share) {
    Mask mask = fixedPart.sharpMask(share);
    if (!spec.straddlesNyquist()) {
      return lowPass(ratio, spec, budget, mask);
    }
    SharpFilter usual = halfBand(ratio, spec, budget, mask);
    double lower = fixedPart.lowerLeakAtInputNyquist(usual.filter);
    if (lower == 0) {
      return usual;
    }
    Mask stricter =
        new Mask.LowPass(
            mask.passEdge(), mask.stopEdge(), mask.ripple(), Math.min(lower, mask.leak()), false);
    // The upper stages must not use up what this gains.
    return new SharpFilter(
        halfBand(ratio, spec, budget, stricter).filter, 4, usual.ripple, usual.leak);
  }

  private static SharpFilter halfBand(
      Ratio ratio, Specification spec, ErrorBudget budget, Mask mask) {
    if (spec.structure() == StageStructure.TWO_STAGE_IIR) {
      return recursive(NthBandDesigner.design(ratio, mask, false), mask);
    } else if (spec.structure() == StageStructure.LOW_DELAY) {
      double leak = Math.min(mask.leak(), Math.sqrt(mask.ripple()));
      return recursive(EllipticHalfBandDesigner.design(ratio, spec.passband(), leak), mask);
    }
    double[] taps =
        HalfBandDesigner.shortest(
            spec.passband(), Math.min(mask.ripple(), mask.leak()), budget.selfAlias());
    // An order is a whole number, so H1 does better than asked; the others get the difference.
    double deviation = HalfBandDesigner.deviation(taps, spec.passband());
    return new SharpFilter(new Filter.HalfBand(ratio, taps), 4, deviation, deviation);
  }

  /**
   * The filter to run, in minimum phase if that is asked for. The other stages are designed against
   * the linear-phase one, which has the same magnitude.
   */
  Filter inPhase(Specification spec) {
    return spec.minimumPhase()
        ? MinimumPhase.of((Filter.Fir) filter, leak, ErrorBudget.phaseDrift(spec))
        : filter;
  }

  /**
   * The stage for an IIR. Its ripple is at most the square of its leak, since all power that does
   * not leak stays in the passband.
   */
  private static SharpFilter recursive(Filter filter, Mask mask) {
    return new SharpFilter(
        filter, 4, Math.min(mask.ripple(), mask.leak() * mask.leak()), mask.leak());
  }

  private static SharpFilter lowPass(
      Ratio ratio, Specification spec, ErrorBudget budget, Mask mask) {
    if (spec.structure() == StageStructure.TWO_STAGE_IIR
        || spec.structure() == StageStructure.LOW_DELAY) {
      throw new IllegalArgumentException(
          "a half-band IIR cannot stop at the Nyquist frequency, as quality best and aliasing none do");
    }
    if (!needsFft(budget, mask)) {
      return new SharpFilter(
          new Filter.Polyphase(ratio, LowPassDesigner.shortest(mask, 4)),
          4,
          mask.ripple(),
          mask.leak());
    }
    return ratio.value() == 1 ? byFft(new Ratio(2, 1), 8, mask) : byFft(ratio, 4, mask);
  }

  /** Whether the low-pass of this mask is so long that an FFT runs it fastest. */
  static boolean needsFft(ErrorBudget budget, Mask mask) {
    int mostTaps = budget.allowsFloats() ? FFT_FLOAT_TAPS : FFT_DOUBLE_TAPS;
    return mask.equirippleDuration() * 4 > (budget.allowsFloatFft() ? FLOAT_FFT_TAPS : mostTaps);
  }

  /** The low-pass of a mask for an FFT, with its taps at this rate. */
  static SharpFilter byFft(Ratio ratio, double rate, Mask mask) {
    // A windowed design's ripple is as small as its leak anyway, so later stages get the rest.
    double ripple = Math.min(mask.ripple(), mask.leak());
    Mask flattest = new Mask.LowPass(mask.passEdge(), mask.stopEdge(), ripple, mask.leak(), false);
    Filter filter = new Filter.FftLowPass(ratio, LowPassDesigner.windowed(flattest, rate));
    return new SharpFilter(filter, rate, ripple, mask.leak());
  }
}
