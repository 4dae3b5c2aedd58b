package io.primerate;

/** What may fold across the lower rate's Nyquist frequency. */
public enum Aliasing {
  /**
   * The stopband edge mirrors the passband edge. What lies between them folds, but never into the
   * passband.
   */
  TRANSITION,
  /** The stopband starts at the Nyquist frequency. This takes more delay. */
  NONE
}
