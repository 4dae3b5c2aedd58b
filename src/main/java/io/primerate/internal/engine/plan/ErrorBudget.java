package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.ImageMask;
import io.primerate.internal.engine.design.Mask;
import io.primerate.internal.engine.design.MinimumPhase;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.design.Response;
import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Precision;
import java.util.List;

/**
 * Shares a specification's ripple and leakage among rounding noise and the stages, and gives each
 * stage its part as a {@link Mask}. Everything is seen as an interpolator, with the lower Nyquist
 * frequency as 1; a decimator is its transpose.
 */
final class ErrorBudget {
  /** The rounding error of one float addition at full scale, relative to the signal. */
  private static final double FLOAT_STEP = 2.2e-8;

  /** Float noise of a typical plan, about -140 dB: the filters leave this much room. */
  private static final double FLOAT_NOISE = 4.5 * FLOAT_STEP;

  /** Float noise of a plan with an FFT, for its worst tone. */
  private static final double FFT_NOISE = 9 * FLOAT_STEP;

  /** What rounding the taps to floats can add to a stopband. */
  private static final double FLOAT_TAPS = 1.2e-8;

  /**
   * Twice the most that float rounding was seen to move a constant, or a tone at a Nyquist
   * frequency. Such a signal repeats after a few samples, and so does its rounding, which then adds
   * to the leakage in amplitude and not in power.
   */
  private static final double REPEATING_ERROR = 16 * FLOAT_STEP;

  /** The change to minimum phase is itself computed in doubles, and can do no better. */
  private static final double LEAST_PHASE_DRIFT = 5e-10;

  /** Far images add next to nothing under a sloped stopband. */
  private static final int COUNTED_IMAGES = 256;

  /**
   * A margin on the leakage of the upper stages, since images that lie close together beat. It
   * costs those short filters little.
   */
  private static final double SAFETY = 0.93;

  /**
   * What is unwanted can land on 0 Hz or on the Nyquist frequency, where it meets its own alias and
   * its power doubles. A filter's gain is held lower by this factor wherever that can happen.
   */
  private static final double SELF_ALIAS = Math.sqrt(0.5);

  /**
   * The largest part of the ripple that images get. They can land on the tone itself, and then
   * change its gain.
   */
  private static final double IMAGES_RIPPLE = 0.45;

  /** How many times as strong as the first image all such images can be together. */
  private static final double IMAGES_IN_PHASE = 4;

  /**
   * The part of the leakage that each of two coinciding leaks may have, beside the upper stages.
   */
  private static final double AT_INPUT_NYQUIST = 0.41;

  /** What is left of the leakage where {@link #pairsBeat}: half the power, less a margin. */
  private static final double BEATING_PAIRS = 0.6;

  private final Specification spec;
  private final boolean upward;
  private final double overall;

  /** Whether one tone leaves several unwanted ones, whose sum is bounded. */
  private final boolean manyImages;

  /** Whether the tolerances leave room for the rounding noise of a typical plan in floats. */
  private final boolean floatFits;

  private final boolean floatFftFits;

  /**
   * Whether this is a linear-phase preset in floats between usual rates, whose very filters tests
   * measure.
   */
  private final boolean measured;

  /** All that may be unwanted in the output, as an amplitude. */
  private final double total;

  /** The part of {@link #total} that the filters may leak. The rest is left for rounding. */
  private final double leak;

  ErrorBudget(Ratio ratio, Specification spec) {
    this(ratio, spec, false);
  }

  /**
   * The budget of a plan that ends in an interpolated stage, where every tone leaves images. It
   * serves that stage, or the fixed ones ahead of it.
   */
  static ErrorBudget forInterpolated(Ratio ratio, Specification spec) {
    return new ErrorBudget(ratio, spec, true);
  }

  private ErrorBudget(Ratio ratio, Specification spec, boolean interpolated) {
    this.spec = spec;
    upward = ratio.value() > 1;
    overall = Math.max(ratio.value(), 1 / ratio.value());
    manyImages = spec.boundsTotal() && (interpolated || ratio.up() > 1);
    total = StrictMath.pow(10, -spec.attenuationDb() / 20);
    floatFits = total >= 2 * FLOAT_NOISE && spec.ripple() >= 50 * FLOAT_STEP;
    floatFftFits = floatFits && spec.longBlocks() && spec.isPreset() && !interpolated;
    boolean usual = spec.isPreset() && floatFits && !spec.minimumPhase();
    measured = usual && !interpolated && StoredDesigns.isStored(ratio);
    double noise = floatFftFits ? FFT_NOISE : noiseOfDirectSums(spec);
    double inFloat = floatFits ? Math.sqrt(total * total - noise * noise) - FLOAT_TAPS : total;
    double room =
        (spec.minimumPhase() ? MinimumPhase.ROOM : 1) * (pairsBeat(ratio) ? BEATING_PAIRS : 1);
    leak = Math.min(0.99 * total, inFloat) * room;
  }

  private static double noiseOfDirectSums(Specification spec) {
    // A sharp filter that is no half-band has two to three times as many taps to add.
    boolean longSums =
        spec.structure() == StageStructure.ONE_STAGE_FIR
            || !spec.straddlesNyquist()
            || spec.minimumPhase();
    return longSums ? 1.3 * FLOAT_NOISE : FLOAT_NOISE;
  }

  /**
   * Whether the paired leaks of a tone at the input's Nyquist frequency also beat with their own
   * aliases, as they do when the ratio is nearly whole. The presets are tested to have room for it.
   */
  private boolean pairsBeat(Ratio ratio) {
    boolean nearlyWhole = ratio.up() > 1 && Math.abs(overall - Math.rint(overall)) < 0.001;
    boolean tested =
        spec.isPreset() && spec.structure() == StageStructure.AUTO && !spec.minimumPhase();
    return nearlyWhole && manyImages && !upward && overall > spec.stopband() && !tested;
  }

  /** The mask of the whole converter as one filter, which has {@code phases - 1} images. */
  Mask whole(long phases) {
    double each = manyImages ? leak / Math.sqrt(imagePower(2, spec.stopband(), phases)) : leak;
    return new Mask.LowPass(
        spec.passband(),
        spec.stopband(),
        ripple(),
        withinRipple(selfAlias() * each),
        manyImages && phases > 2);
  }

  /**
   * The factor that lowers the allowed gain at a frequency whose leakage can meet its own alias.
   */
  double selfAlias() {
    if (!spec.boundsTotal() || !floatFits) {
      return spec.boundsTotal() ? SELF_ALIAS : 1;
    }
    double forTypicalRounding = SELF_ALIAS - 1.5 * FLOAT_STEP / leak;
    // The designers stay 1% under a mask, which counts towards the room for rounding.
    double forWorstRounding = (SELF_ALIAS * total - REPEATING_ERROR) / (0.99 * leak);
    return hasRoomForRepeats()
        ? Math.min(forTypicalRounding, forWorstRounding)
        : forTypicalRounding;
  }

  /** Lowers a stopband gain so far that images which land on a tone stay within the ripple. */
  private double withinRipple(double gain) {
    return spec.boundsTotal()
        ? Math.min(gain, IMAGES_RIPPLE * spec.ripple() / IMAGES_IN_PHASE)
        : gain;
  }

  /**
   * The mask of a filter that is stretched as the ratio glides. Its ripple then sweeps past each
   * tone, and counts as much as leakage.
   */
  Mask stretched() {
    Mask fixed = whole(Limits.MAX_RATIO);
    return new Mask.LowPass(
        spec.passband(), spec.stopband(), Math.min(ripple(), leak / 2), fixed.leak(), manyImages);
  }

  /**
   * The mask of the sharp stage.
   *
   * @param share its part of the leakage, as an amplitude
   */
  Mask sharpMask(double share) {
    double allowed = share * leak * sharpFactor();
    if (spec.straddlesNyquist()) {
      // A half-band's leakage equals its ripple, and can add to that where it lands on the tone.
      double part = spec.boundsTotal() ? Math.min(share * share, 0.45) : share * share;
      // An IIR's ripple is far smaller than its leakage, and its image beats with the tone.
      double quiet = spec.structure().isRecursive() ? withinRipple(allowed) : allowed;
      return new Mask.LowPass(spec.passband(), spec.stopband(), part * ripple(), quiet, false);
    }
    return new Mask.LowPass(
        spec.passband(), spec.stopband(), share * share * ripple(), withinRipple(allowed), false);
  }

  /** The factor that lowers the sharp stage's leakage where one tone can leave twice the power. */
  private double sharpFactor() {
    // Decimating by less than 2, a tone and its mirror image can both lie in this stopband.
    boolean twice = manyImages && !upward && overall > spec.stopband() && overall < 2;
    // A half-band only meets an alias at the far end of its stopband, and is held lower just there.
    return (twice ? Math.sqrt(0.5) : 1) * (spec.straddlesNyquist() ? 1 : selfAlias());
  }

  /**
   * The gain to which a half-band has to be lowered for a tone at the input's Nyquist frequency, or
   * 0 if this one will do. That tone is its own mirror image, so its two leaks add in amplitude.
   */
  double lowerLeakAtInputNyquist(Filter halfBand) {
    boolean inStopband = manyImages && !upward && overall + 1e-9 > spec.stopband() && overall < 2;
    double allowed = AT_INPUT_NYQUIST * leak;
    boolean exceeds =
        inStopband && !measured && Response.gain(halfBand, Math.PI / 2 * overall) > allowed;
    return exceeds ? allowed : 0;
  }

  /** The mask of one of the {@code count} stages above the sharp one. */
  Mask upperMask(SharpFilter sharp, double inputRate, Ratio step, int count) {
    return upperMask(sharp, inputRate, step, count, count);
  }

  /**
   * The mask of an upper stage, where {@code count} stages share the leakage and {@code
   * rippleCount} share the ripple.
   */
  Mask upperMask(SharpFilter sharp, double inputRate, Ratio step, int count, int rippleCount) {
    Filter first = sharp.filter();
    double firstRipple = sharp.ripple();
    double firstLeak = sharp.leak();
    double stopEdge = inputRate - spec.stopband();
    double ripple = (ripple() - firstRipple) / (1 + firstRipple) / rippleCount;
    // An odd ratio puts this stage's last image exactly on the first stage's leakage.
    double mirror = step.down() % 2 == 0 ? inputRate * step.up() / 2 : 0;
    if (!manyImages) {
      Mask plain =
          new Mask.LowPass(spec.passband(), stopEdge, ripple, withinRipple(SAFETY * leak), false);
      return new ImageMask(
          first,
          sharp.rate(),
          plain,
          inputRate,
          mirror,
          Math.min(firstLeak, SAFETY * plain.leak()),
          selfAlias());
    }
    // Solves images * each^2 + 2 * coherent * each = power for each.
    double firstPower = firstLeak / sharpFactor();
    double power = (leak * leak - firstPower * firstPower) / count;
    double images = imagePower(inputRate, stopEdge, step.up());
    double coherent = mirror == 0 ? 0 : firstLeak * Math.min(1, stopEdge / Math.abs(mirror - 2));
    double each = (Math.sqrt(coherent * coherent + images * power) - coherent) / images;
    Mask sloped =
        new Mask.LowPass(spec.passband(), stopEdge, ripple, withinRipple(SAFETY * each), true);
    return new ImageMask(first, sharp.rate(), sloped, inputRate, 0, firstLeak, selfAlias());
  }

  /** How far the change to minimum phase may move the gain. */
  static double phaseDrift(Specification spec) {
    return spec.minimumPhase() ? Math.max(0.001 * spec.ripple(), LEAST_PHASE_DRIFT) : 0;
  }

  /** The passband's tolerance, less the part of the images and a hair for rounding. */
  private double ripple() {
    double rounding = (floatFits ? REPEATING_ERROR : 0) + phaseDrift(spec);
    return Math.min(0.995 * spec.ripple(), spec.ripple() - rounding)
        - (spec.boundsTotal() ? IMAGES_IN_PHASE * withinRipple(leak / 2) : 0);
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

  /**
   * Whether the sharp filter may be an FFT in floats. Its noise leaves little to spare, so that is
   * for presets, which tests measure. A range of ratios narrows their transition band, and the
   * longer transform is too noisy.
   */
  boolean allowsFloatFft() {
    return floatFftFits;
  }

  /**
   * The precision to run in: floats, unless these filters, in running order from this rate, would
   * round too coarsely.
   */
  Precision<?> precision(List<Filter> filters, double inputRate) {
    double additions = 0;
    double rate = inputRate;
    for (Filter filter : filters) {
      if (filter instanceof Filter.FftLowPass && !allowsFloatFft()) {
        return Precision.DOUBLE;
      }
      rate *= filter.ratio().value();
      // Later stages of a decimator remove the noise above the final Nyquist frequency.
      additions += additions(filter) * (rate > inputRate || rate < 2 ? 1 : 2 / rate);
    }
    double noise = FLOAT_STEP * Math.sqrt(additions);
    boolean roundsFinely = floatFits && noise <= Math.max(FLOAT_NOISE, total / 10);
    boolean mayRepeat = spec.boundsTotal() && !hasRoomForRepeats() && !spec.isPreset();
    return roundsFinely && !mayRepeat ? Precision.FLOAT : Precision.DOUBLE;
  }

  /** Whether a few more taps are enough to leave room for the {@link #REPEATING_ERROR}. */
  private boolean hasRoomForRepeats() {
    return total >= 2.5 * REPEATING_ERROR;
  }

  /**
   * A filter's rounding noise for its worst tone, as the number of additions at full scale that
   * would make as much. The formulas follow measurements. The main lobe is the large taps around
   * the peak of the impulse response.
   */
  private static double additions(Filter filter) {
    if (filter instanceof Filter.FftLowPass) {
      // The filters have left room for its noise.
      return 0;
    } else if (filter instanceof Filter.HalfBand stage) {
      // For a tone near the edge, the sum of a long branch is large well before its main lobe.
      return Math.max(3, (stage.taps().length - 140) / 20.0);
    } else if (filter instanceof Filter.Polyphase stage) {
      Ratio ratio = stage.ratio();
      double branch = (double) stage.taps().length / ratio.up();
      double lobe = Math.max(1, 1 / ratio.value());
      // The main lobe is added at full scale, and is as wide as the filter decimates. The other
      // taps are added to a smaller sum, and only count where there are very many.
      double share = stage.isLinear() ? 1 / 32.0 : 1 / 14.0;
      if (stage.isLinear() && !BranchTable.runsInRows(ratio.up(), ratio.down())) {
        // Most taps go into the sum of one side, which near the edge grows with its length.
        share = Math.max(share, Math.min(1, branch / lobe / 1300));
      }
      return Math.max(5 * lobe, share * branch);
    }
    return filter instanceof Filter.Interpolated stage && stage.powers() > 0 ? 8 : 3;
  }
}
