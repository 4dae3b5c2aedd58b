package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * The stage for a ratio that changes over a range too wide for fixed filters. One continuous
 * low-pass is stretched to whichever rate is lower at the moment, so the bandwidth is full and
 * nothing aliases at any ratio of the range.
 */
final class StretchedStage extends GlidingStage<double[]> {
  private final Curve curve;

  private StretchedStage(Curve curve, Glide glide, int reach) {
    super(glide, reach);
    this.curve = curve;
  }

  /** The filter's curve has its time in samples of the lower rate. */
  StretchedStage(Filter.Interpolated filter, double lowestRatio) {
    this(
        filter.curve(),
        new Glide(filter.ratio()),
        (int) Math.ceil(filter.curve().taps() / 2.0 / Math.min(1, lowestRatio)));
  }

  @Override
  public void run(Window<double[]> in, Window<double[]> out, long end, Scratch<double[]> scratch) {
    out.reserve(end);
    double[] weights = scratch.array(Scratch.Use.OUTPUT, 2 * reach);
    for (long output = out.end(); output < end; output++) {
      double scale = Math.min(1, 1 / glide.step(output));
      int half = Math.min(reach, (int) Math.ceil(curve.taps() / 2.0 / scale));
      double time = glide.fraction(output) + half - 1;
      for (int tap = 0; tap < 2 * half; tap++) {
        weights[tap] = curve.at((time - tap) * scale);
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
  public StretchedStage copy() {
    return new StretchedStage(curve, glide.copy(), reach);
  }
}
