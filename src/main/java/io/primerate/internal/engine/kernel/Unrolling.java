package io.primerate.internal.engine.kernel;

/**
 * Lets C2 vectorise a loop that it would find too large. It has to unroll a loop first, and only
 * does that for a small one, unless the loop has four exclusive ors. It then takes it for a
 * checksum, and allows four times the size.
 *
 * <p>So such a loop takes the {@link #checksum} of its index in each round, and its method returns
 * that of the last round but one. That keeps the checksum inside the loop until the first
 * unrolling, after which it costs nothing.
 */
public final class Unrolling {
  private Unrolling() {}

  /** A number without meaning. The additions keep C2 from merging the exclusive ors. */
  public static int checksum(int index) {
    int half = ((index ^ 1) + 1) ^ 2;
    return (((half + 1) ^ 3) + 1) ^ 4;
  }
}
