package io.primerate.internal.plan;

import io.primerate.internal.design.Filter;
import io.primerate.internal.design.ImageMask;
import io.primerate.internal.design.Mask;
import io.primerate.internal.design.Ratio;
import java.util.List;

/**
 * Shares a specification's ripple and leakage among rounding noise and the stages. Everything is
 * seen as an interpolator, with the lower Nyquist frequency as 1; a decimator is its transpose.
 */
final class ErrorBudget {
  /** One float addition at full scale, relative to the signal. */
  private static final double FLOAT_STEP = 2.2e-8;

  /** Float noise of a typical plan, about -140 dB: the filters leave this much room. */
  private static final double FLOAT_NOISE = 4.5 * FLOAT_STEP;

  /** What rounding the taps to floats can add to a stopband. */
  private static final double FLOAT_TAPS = 1.2e-8;

  /** Far images add next to nothing under a sloped stopband. */
  private static final int COUNTED_IMAGES = 256;

  /** For the upper stages, where it costs little: images that lie close together beat. */
  private static final double SAFETY = 0.93;

  private final Specification spec;
  private final boolean upward;
  private final double overall;

  /** Whether one tone leaves several unwanted ones, whose sum is bounded. */
  private final boolean manyImages;

  private final boolean floatFits;
  private final double leak;

  ErrorBudget(Ratio ratio, Specification spec) {
    this.spec = spec;
    upward = ratio.value() > 1;
    overall = Math.max(ratio.value(), 1 / ratio.value());
    manyImages = spec.summed() && ratio.up() > 1;
    double total = StrictMath.pow(10, -spec.attenuationDb() / 20);
    floatFits = total >= 2 * FLOAT_NOISE && spec.ripple() >= 50 * FLOAT_STEP;
    // A sharp filter that is no half-band has two to three times as many taps to add.
    boolean longSums = spec.topology() == Topology.ONE_STAGE_FIR || !spec.straddlesNyquist();
    double noise = longSums ? 1.3 * FLOAT_NOISE : FLOAT_NOISE;
    double inFloat = floatFits ? Math.sqrt(total * total - noise * noise) - FLOAT_TAPS : total;
    leak = Math.min(0.99 * total, inFloat);
  }

  /** The mask of the whole converter as one filter, which has {@code phases - 1} images. */
  Mask whole(long phases) {
    double each = manyImages ? leak / Math.sqrt(imagePower(2, spec.stopband(), phases)) : leak;
    return new Mask.LowPass(
        spec.passband(), spec.stopband(), ripple(), each, manyImages && phases > 2);
  }

  /**
   * The mask of the sharp x2 stage.
   *
   * @param share its part of the leakage, as an amplitude
   */
  Mask first(double share) {
    // Decimating by less than 2, a tone and its mirror image can both lie in this stopband.
    boolean twice = manyImages && !upward && overall > spec.stopband() && overall < 2;
    double allowed = share * leak / (twice ? Math.sqrt(2) : 1);
    return new Mask.LowPass(
        spec.passband(), spec.stopband(), share * share * ripple(), allowed, false);
  }

  /**
   * The mask of one of the {@code count} stages above the first, which strays by {@code
   * firstRipple} in its passband and leaks {@code firstLeak}.
   */
  Mask upper(
      Filter first, double firstRipple, double firstLeak, double inputRate, Ratio step, int count) {
    double stopEdge = inputRate - spec.stopband();
    double ripple = (ripple() - firstRipple) / (1 + firstRipple) / count;
    // An odd ratio puts this stage's last image exactly on the first stage's leakage.
    double mirror = step.down() % 2 == 0 ? inputRate * step.up() / 2 : 0;
    if (!manyImages) {
      Mask plain = new Mask.LowPass(spec.passband(), stopEdge, ripple, SAFETY * leak, false);
      return new ImageMask(first, plain, inputRate, mirror, firstLeak);
    }
    // Solves images * each^2 + 2 * coherent * each = power for each.
    double firstPower = firstLeak * leak / first(1).leak();
    double power = (leak * leak - firstPower * firstPower) / count;
    double images = imagePower(inputRate, stopEdge, step.up());
    double coherent = mirror == 0 ? 0 : firstLeak * Math.min(1, stopEdge / Math.abs(mirror - 2));
    double each = (Math.sqrt(coherent * coherent + images * power) - coherent) / images;
    Mask sloped = new Mask.LowPass(spec.passband(), stopEdge, ripple, SAFETY * each, true);
    return new ImageMask(first, sloped, inputRate, 0, firstLeak);
  }

  /** The passband's tolerance, less a hair for rounding. */
  private double ripple() {
    return 0.995 * spec.ripple();
  }

  /** The power of a tone's images under a sloped stopband, in units of the gain at its edge. */
  private double imagePower(double inputRate, double stopEdge, long phases) {
    double power = 0;
    for (int image = 1; image < Math.min(phases, COUNTED_IMAGES); image++) {
      int multiple = (image + 1) / 2;
      // A decimator's images are not tied in pairs, and can all lie at the near edges of their
      // bands.
      double offset = upward ? (image % 2 == 0 ? 1 : -1) * spec.passband() : -spec.stopband();
      double frequency = multiple * inputRate + offset;
      double gain = Math.min(1, stopEdge / frequency);
      power += gain * gain;
    }
    return Math.max(1, power);
  }

  /** Whether a typical plan rounds finely enough in float. */
  boolean allowsFloats() {
    return floatFits;
  }

  /** Whether these filters, in running order, would round too coarsely in float. */
  boolean needsDoubles(List<Filter> filters) {
    double additions = 0;
    double rate = upward ? 2 : 2 * overall;
    for (Filter filter : filters) {
      if (filter instanceof Filter.FftLowPass) {
        // The transform is in doubles anyway.
        return true;
      }
      double ratio = filter.ratio().value();
      rate *= ratio;
      double own = 3;
      if (filter instanceof Filter.Polyphase stage) {
        // The main lobe is added at full scale, and is as wide as the filter decimates. The other
        // taps are added to a smaller sum, and only count where there are very many.
        own = Math.max(5 * Math.max(1, 1 / ratio), stage.taps().length / 32.0 / stage.ratio().up());
      }
      // Later stages of a decimator remove the noise above the final Nyquist frequency.
      additions += upward ? own : own * 2 / rate;
    }
    double total = StrictMath.pow(10, -spec.attenuationDb() / 20);
    double noise = FLOAT_STEP * Math.sqrt(additions);
    return !floatFits || noise > Math.max(FLOAT_NOISE, total / 10);
  }
}
