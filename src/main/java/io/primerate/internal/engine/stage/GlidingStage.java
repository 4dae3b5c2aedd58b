package io.primerate.internal.engine.stage;

/**
 * A stage that finds its outputs between its inputs by a {@link Glide}, so that any ratio will do,
 * and the ratio can change.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
abstract class GlidingStage<A> implements Stage<A> {
  final Glide glide;

  /** The inputs that an output needs on either side. */
  final int reach;

  GlidingStage(Glide glide, int reach) {
    this.glide = glide;
    this.reach = reach;
  }

  @Override
  public final long inputEnd(long outputEnd) {
    return glide.input(outputEnd - 1) + reach + 1;
  }

  @Override
  public final long outputEnd(long inputEnd) {
    return glide.firstOutputAt(inputEnd - reach, 0);
  }

  @Override
  public final long inputStart(long output) {
    return glide.input(output) - reach + 1;
  }

  @Override
  public final double lookAhead() {
    return reach;
  }

  @Override
  public final void reset() {
    glide.restart();
  }
}
