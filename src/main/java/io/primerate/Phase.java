package io.primerate;

/** How the sharp filter spreads a click in time. Its magnitude is the same either way. */
public enum Phase {
  /** All frequencies keep their timing, and a click rings before and after. The default. */
  LINEAR,
  /** A click only rings afterwards, and the delay is short, but high frequencies come later. */
  MINIMUM
}
