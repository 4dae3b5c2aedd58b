package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Ratio;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the outputs of a whole stream stand in its input. That follows from the ratio until the
 * ratio is changed, and from then on from the {@link Glide} of the last stage.
 */
public final class Timebase {
  private final Ratio initial;
  private final Ratio fixedPart;
  private final @Nullable Glide glide;

  /**
   * The timebase of a pipeline that starts at some ratio.
   *
   * @param fixedPart if the last stage's ratio can change, the ratio of the stages before it
   */
  public Timebase(Pipeline<?> pipeline, Ratio initial, @Nullable Ratio fixedPart) {
    this.initial = initial;
    this.fixedPart = fixedPart == null ? initial : fixedPart;
    int last = pipeline.stages.size() - 1;
    glide = fixedPart == null ? null : ((GlidingStage<?>) pipeline.stages.get(last)).glide;
  }

  /** Whether the ratio can be changed. */
  public boolean isVariable() {
    return glide != null;
  }

  /** Starts a glide at {@code output}, which reaches {@code ratio} after {@code outputs} more. */
  public void glideTo(double ratio, long output, int outputs) {
    Objects.requireNonNull(glide).retarget(Math.max(0, output), fixedPart.value() / ratio, outputs);
  }

  /** The ratio for as long as it has not been changed, and then null. */
  @Nullable Ratio unchangedRatio() {
    return glide != null && glide.hasChanged() ? null : initial;
  }

  /** The number of outputs that stand before an input. */
  long outputsBefore(long input) {
    return glide != null && glide.hasChanged()
        ? glide.firstOutputAt(fixedPart.floor(input), fixedPart.fraction(input))
        : initial.ceil(input);
  }

  /** Output frames per input frame at an output. */
  public double ratioAt(long output) {
    return glide != null && glide.hasChanged()
        ? fixedPart.value() / glide.step(Math.max(0, output))
        : initial.value();
  }

  /** Where an output stands in the input, with its fraction. */
  public double positionOf(long output) {
    if (glide != null && glide.hasChanged() && output >= 0) {
      return (glide.input(output) + glide.fraction(output)) * fixedPart.down() / fixedPart.up();
    }
    Ratio step = initial.inverse();
    return step.floor(output) + step.fraction(output);
  }
}
