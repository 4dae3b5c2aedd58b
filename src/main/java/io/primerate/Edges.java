package io.primerate;

/** What the filters take to lie before the start of a signal and after its end. */
public enum Edges {
  /** Silence, so that a signal which does not start at zero fades in and out. The default. */
  SILENCE,
  /** The first and the last frame, held, so that a constant stays constant. */
  EXTEND
}
