package io.primerate.internal.engine.plan;

/**
 * What a whole conversion has to meet. Edges are fractions of the lower Nyquist frequency.
 *
 * @param stopband {@code 2 - passband}, or 1 where nothing may alias
 * @param rippleDb peak to peak over the passband, centred on unit gain
 * @param attenuationDb how far unwanted output lies below a tone
 * @param summed whether that holds for all images, aliases and rounding noise together, or only for
 *     each one alone, as in a textbook filter specification
 */
public record Specification(
    double passband,
    double stopband,
    double rippleDb,
    double attenuationDb,
    boolean summed,
    Topology topology,
    boolean minimumPhase) {

  /** How far the passband gain may stray from 1, either way. */
  public double ripple() {
    return 1 - StrictMath.pow(10, -rippleDb / 40);
  }

  Specification withEdges(double newPassband, double newStopband) {
    return new Specification(
        newPassband, newStopband, rippleDb, attenuationDb, summed, topology, minimumPhase);
  }

  /** Whether the transition band is centred on the Nyquist frequency, as a half-band's is. */
  boolean straddlesNyquist() {
    return stopband > 1;
  }

  /** Whether the passband, ripple and attenuation are those of the preset {@code high}. */
  boolean hasDefaultTolerances() {
    return passband == 0.913 && rippleDb == 0.002 && attenuationDb == 133;
  }

  // A record's generated methods bootstrap invokedynamic, which a cold start cannot afford.
  @Override
  public boolean equals(Object other) {
    return other instanceof Specification that
        && passband == that.passband
        && stopband == that.stopband
        && rippleDb == that.rippleDb
        && attenuationDb == that.attenuationDb
        && summed == that.summed
        && topology == that.topology
        && minimumPhase == that.minimumPhase;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(passband + 3 * stopband + 5 * rippleDb + attenuationDb)
        + topology.hashCode();
  }
}
