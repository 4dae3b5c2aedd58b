package io.primerate.internal.engine.plan;

import java.util.Arrays;
import java.util.List;

/**
 * What a whole conversion has to meet. Edges are fractions of the lower Nyquist frequency.
 *
 * @param stopband {@code 2 - passband}, or 1 where nothing may alias
 * @param rippleDb peak to peak over the passband, centred on unit gain
 * @param attenuationDb how far unwanted output lies below a tone
 * @param boundsTotal whether that holds for all images, aliases and rounding noise together, or
 *     only for each one alone, as in a textbook filter specification
 * @param isPreset whether the passband, ripple and attenuation are those of a preset. Tests measure
 *     the presets with real signals, so they can do without margins that other tolerances need.
 * @param longBlocks whether a filter that lets nothing alias may trade delay for speed
 */
public record Specification(
    double passband,
    double stopband,
    double rippleDb,
    double attenuationDb,
    boolean boundsTotal,
    StageStructure structure,
    boolean minimumPhase,
    boolean isPreset,
    boolean longBlocks) {
  /** What the default options ask for. With it, they need not load the enums of every option. */
  public static final Specification DEFAULT =
      new Specification(
          0.913, 2 - 0.913, 0.002, 133, true, StageStructure.AUTO, false, true, false);

  /** How far the passband gain may stray from 1, either way. */
  public double ripple() {
    return 1 - StrictMath.pow(10, -rippleDb / 40);
  }

  Specification withEdges(double newPassband, double newStopband) {
    return new Specification(
        newPassband,
        newStopband,
        rippleDb,
        attenuationDb,
        boundsTotal,
        structure,
        minimumPhase,
        isPreset,
        longBlocks);
  }

  /** Whether the transition band is centred on the Nyquist frequency, as a half-band's is. */
  boolean straddlesNyquist() {
    return stopband > 1;
  }

  /**
   * A key for maps. A record's own {@code hashCode} takes several milliseconds at its first call.
   */
  List<Object> key() {
    return Arrays.asList(
        passband,
        stopband,
        rippleDb,
        attenuationDb,
        boundsTotal,
        structure,
        minimumPhase,
        isPreset,
        longBlocks);
  }
}
