package io.primerate.internal.stage;

import io.primerate.internal.design.Curve;
import io.primerate.internal.kernel.Frames;
import io.primerate.internal.kernel.Scratch;

/**
 * A ratio that changes while running. One continuous low-pass is stretched to whichever rate is
 * lower at the moment, so the bandwidth is full and nothing aliases at any ratio of the range.
 */
public final class VariableStage implements Stage<double[]> {
  private final Curve kernel;
  private final double initialRatio;

  /** Inputs on either side of an output, at the lowest ratio. */
  private final int reach;

  private final Glide glide;

  /** The kernel's time is in samples of the lower rate. */
  public VariableStage(Curve kernel, double initialRatio, double lowestRatio) {
    this(
        kernel,
        initialRatio,
        (int) Math.ceil(kernel.taps() / 2.0 / Math.min(1, lowestRatio)),
        new Glide());
    reset();
  }

  private VariableStage(Curve kernel, double initialRatio, int reach, Glide glide) {
    this.kernel = kernel;
    this.initialRatio = initialRatio;
    this.reach = reach;
    this.glide = glide;
  }

  void setRatio(long nextOutput, double ratio, int glideOutputs) {
    glide.retarget(nextOutput, 1 / ratio, glideOutputs);
  }

  /** How many outputs stand before an input. */
  long outputsBefore(long input) {
    return glide.firstOutputAt(input);
  }

  @Override
  public long inputEnd(long outputEnd) {
    return glide.input(outputEnd - 1) + reach + 1;
  }

  @Override
  public long outputEnd(long inputEnd) {
    return outputsBefore(inputEnd - reach);
  }

  @Override
  public long inputStart(long output) {
    return glide.input(output) - reach + 1;
  }

  @Override
  public double lookAhead() {
    return reach;
  }

  @Override
  public void run(Window<double[]> in, Window<double[]> out, long end, Scratch<double[]> scratch) {
    out.reserve(end);
    double[] weights = scratch.line(Scratch.Line.OUTPUT, 2 * reach);
    for (long output = out.end(); output < end; output++) {
      double scale = Math.min(1, 1 / glide.step(output));
      int half = Math.min(reach, (int) Math.ceil(kernel.taps() / 2.0 / scale));
      double time = glide.fraction(output) + half - 1;
      for (int tap = 0; tap < 2 * half; tap++) {
        weights[tap] = kernel.at((time - tap) * scale);
      }
      long first = glide.input(output) - half + 1;
      for (int channel = 0; channel < in.channels(); channel++) {
        Frames<double[]> inputs = in.view(channel, first);
        double[] x = inputs.array();
        int at = inputs.index(0);
        double sum = 0;
        for (int tap = 0; tap < 2 * half; tap++) {
          sum += weights[tap] * x[at + tap];
        }
        Frames<double[]> outputs = out.view(channel, output);
        outputs.array()[outputs.index(0)] = sum * scale;
      }
    }
    out.commit(end);
  }

  @Override
  public VariableStage copy() {
    return new VariableStage(kernel, initialRatio, reach, glide.copy());
  }

  @Override
  public void reset() {
    glide.restart(1 / initialRatio);
  }
}
