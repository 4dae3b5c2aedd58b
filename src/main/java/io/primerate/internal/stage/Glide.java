package io.primerate.internal.stage;

/**
 * Where each output stands in the input while the ratio changes. The step between outputs moves in
 * a straight line to its target, and then stays. Positions come from a formula, not from a running
 * sum, so they do not depend on how calls are cut.
 */
final class Glide {
  private static final int FRACTION_BITS = 50;
  private static final double ONE = 1L << FRACTION_BITS;

  private long anchorOutput;
  private long anchorInput;
  private double anchorFraction;
  private double startStep;
  private int length;

  /** In fixed point, since its multiples must stay exact for days. */
  private long finalStep;

  void restart(double step) {
    anchorOutput = 0;
    anchorInput = 0;
    anchorFraction = 0;
    length = 0;
    finalStep = Math.round(step * ONE);
  }

  Glide copy() {
    Glide copy = new Glide();
    copy.anchorOutput = anchorOutput;
    copy.anchorInput = anchorInput;
    copy.anchorFraction = anchorFraction;
    copy.startStep = startStep;
    copy.length = length;
    copy.finalStep = finalStep;
    return copy;
  }

  /** From this output on, heads for a new step, to reach it after so many outputs. */
  void retarget(long output, double step, int outputs) {
    long input = input(output);
    double fraction = fraction(output);
    startStep = step(output);
    anchorOutput = output;
    anchorInput = input;
    anchorFraction = fraction;
    length = outputs;
    finalStep = Math.round(step * ONE);
  }

  /** Inputs per output. */
  double step(long output) {
    long since = output - anchorOutput;
    double target = finalStep / ONE;
    return since >= length ? target : startStep + (target - startStep) * since / length;
  }

  /** The last input at or before an output. */
  long input(long output) {
    long steady = steadyOutputs(output);
    long whole =
        Math.multiplyHigh(finalStep, steady) << (Long.SIZE - FRACTION_BITS)
            | (finalStep * steady) >>> FRACTION_BITS;
    return anchorInput + whole + (long) rest(output);
  }

  /** How far an output lies after {@link #input}. */
  double fraction(long output) {
    double rest = rest(output);
    return rest - Math.floor(rest);
  }

  /** The first output at or after an input, and not before the latest change. */
  long firstOutputAt(long input) {
    long low = anchorOutput;
    long stride = 1;
    while (input(low + stride - 1) < input) {
      low += stride;
      stride *= 2;
    }
    for (stride /= 2; stride > 0; stride /= 2) {
      low += input(low + stride - 1) < input ? stride : 0;
    }
    return low;
  }

  private long steadyOutputs(long output) {
    return Math.max(0, output - anchorOutput - length);
  }

  /** The position, less the anchor and the whole inputs of the steady part. */
  private double rest(long output) {
    long gliding = Math.max(0, Math.min(output - anchorOutput, length));
    double glided = gliding * (startStep + step(anchorOutput + gliding)) / 2;
    long steadyFraction = finalStep * steadyOutputs(output) & (1L << FRACTION_BITS) - 1;
    return anchorFraction + glided + steadyFraction / ONE;
  }
}
