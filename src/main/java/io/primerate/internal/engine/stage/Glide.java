package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Ratio;

/**
 * Tells where each output of a stage lies in its input. The step, which is the number of inputs per
 * output, starts as an exact fraction. After a change it glides in a straight line to its target,
 * and then stays steady. Positions come from a formula, not from a running sum, so they do not
 * depend on how the stream is cut into calls.
 */
final class Glide {
  /** The denominator of every step after a change. As a fraction, a step has exact multiples. */
  private static final long ONE = 1L << 50;

  private final Ratio initial;

  /** The anchor is the output at which the latest change began, with its position in the input. */
  private long anchorOutput;

  private long anchorInput;
  private double anchorFraction;
  private double startStep;

  /** The outputs that the latest glide takes. */
  private int length;

  private boolean changed;

  /** The step after the glide, as a fraction. */
  private long numerator;

  private long denominator;

  /** Starts at this ratio of outputs to inputs. */
  Glide(Ratio initial) {
    this.initial = initial;
    restart();
  }

  void restart() {
    anchorOutput = 0;
    anchorInput = 0;
    anchorFraction = 0;
    length = 0;
    changed = false;
    numerator = initial.down();
    denominator = initial.up();
  }

  Glide copy() {
    Glide copy = new Glide(initial);
    copy.anchorOutput = anchorOutput;
    copy.anchorInput = anchorInput;
    copy.anchorFraction = anchorFraction;
    copy.startStep = startStep;
    copy.length = length;
    copy.changed = changed;
    copy.numerator = numerator;
    copy.denominator = denominator;
    return copy;
  }

  /** Starts a glide at {@code output}, which reaches {@code step} after {@code outputs} more. */
  void retarget(long output, double step, int outputs) {
    long input = input(output);
    double fraction = fraction(output);
    startStep = step(output);
    anchorOutput = output;
    anchorInput = input;
    anchorFraction = fraction;
    length = outputs;
    changed = true;
    numerator = Math.round(step * ONE);
    denominator = ONE;
  }

  boolean hasChanged() {
    return changed;
  }

  /** Inputs per output. */
  double step(long output) {
    return isGliding(output) ? startStep + slope(output) * (output - anchorOutput) : finalStep();
  }

  double finalStep() {
    return (double) numerator / denominator;
  }

  /** By how much the step grows with each output. */
  double slope(long output) {
    return isGliding(output) ? (finalStep() - startStep) / length : 0;
  }

  boolean isGliding(long output) {
    return length > 0 && output - anchorOutput < length;
  }

  /** The first output of the glide or the steady run that an output belongs to. */
  long runStart(long output) {
    return isGliding(output) ? anchorOutput : anchorOutput + length;
  }

  /** The output after the last of that run. */
  long runEnd(long output) {
    return isGliding(output) ? anchorOutput + length : Long.MAX_VALUE;
  }

  /** The last input at or before an output. */
  long input(long output) {
    long steady = steadyOutputs(output);
    long whole = Ratio.floor(steady, numerator, denominator);
    return changed ? anchorInput + whole + (long) rest(output, steady, whole) : whole;
  }

  /** How far an output lies after {@link #input}. */
  double fraction(long output) {
    long steady = steadyOutputs(output);
    double rest = rest(output, steady, Ratio.floor(steady, numerator, denominator));
    return rest - Math.floor(rest);
  }

  /** The first output at or after a position in the input, and not before the latest change. */
  long firstOutputAt(long input, double fraction) {
    if (!changed && fraction == 0) {
      return initial.ceil(input);
    }
    long output = anchorOutput;
    // Newton's method comes within one output, since the position is at most a parabola.
    for (long jump = 2; Math.abs(jump) > 1; output += jump) {
      jump =
          Math.max(anchorOutput - output, (long) (-beyond(output, input, fraction) / step(output)));
    }
    while (output > anchorOutput && beyond(output - 1, input, fraction) >= 0) {
      output--;
    }
    while (beyond(output, input, fraction) < 0) {
      output++;
    }
    return output;
  }

  private double beyond(long output, long input, double fraction) {
    return (double) (input(output) - input) + (fraction(output) - fraction);
  }

  private long steadyOutputs(long output) {
    return isGliding(output) ? 0 : output - anchorOutput - length;
  }

  /** The position, less the anchor's input and the whole inputs of the steady part. */
  private double rest(long output, long steady, long whole) {
    long gliding = Math.max(0, output - anchorOutput - steady);
    double glided = gliding * (startStep + step(anchorOutput + gliding)) / 2;
    // The products wrap, but their difference is small and therefore right.
    return anchorFraction
        + glided
        + (double) (steady * numerator - whole * denominator) / denominator;
  }
}
