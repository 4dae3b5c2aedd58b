package io.primerate.internal.engine.design;

/** The tolerances of a low-pass filter. Frequencies and rates share one unit, whichever it is. */
public interface Mask {
  /** The passband runs from 0 to here. */
  double passEdge();

  /** The stopband runs from here up. */
  double stopEdge();

  /** How far the passband gain may stray from 1, either way. */
  double ripple();

  /** The gain allowed at the start of the stopband. {@link #leakAt} has it for each frequency. */
  double leak();

  /** The largest gain allowed at a frequency of the stopband. */
  double leakAt(double frequency);

  /**
   * Rising frequencies of the stopband, up to {@code end}, that a regular grid must not step over.
   */
  default double[] landmarks(double end) {
    return new double[0];
  }

  /** A sample rate close to this one at which the mask's bands fold onto each other. */
  default double fitting(double rate) {
    return rate;
  }

  /** The width of the transition band. */
  default double transition() {
    return stopEdge() - passEdge();
  }

  /** Kaiser's estimate of an equiripple filter's length, as a time. */
  default double equirippleDuration() {
    return Math.max(-10 * StrictMath.log10(ripple() * leak()) - 13, 8) / (14.6 * transition());
  }

  /**
   * A plain low-pass.
   *
   * @param sloped whether the stopband falls by 6 dB an octave, so that many images have a small
   *     sum
   */
  record LowPass(double passEdge, double stopEdge, double ripple, double leak, boolean sloped)
      implements Mask {
    @Override
    public double leakAt(double frequency) {
      return sloped ? leak * stopEdge / frequency : leak;
    }
  }
}
