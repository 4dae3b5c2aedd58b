package io.primerate.internal.engine.stage;

/**
 * How a stream starts and ends.
 *
 * @param held whether the first and the last frame go on for ever, in place of silence
 * @param lead the frames of silence that come before the output
 */
public record Ends(boolean held, int lead) {
  /** Silence all around, and an output that is aligned with the input. */
  public static final Ends USUAL = new Ends(false, 0);
}
