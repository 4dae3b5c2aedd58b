package io.primerate.internal.cli.report;

import io.primerate.Plan;
import io.primerate.PlanStage;
import io.primerate.Resampler;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A running converter's impulse response at the higher of its rates, with unit gain.
 *
 * @param origin where time 0 lies among the taps
 */
@SuppressWarnings("ArrayRecordComponent")
record ImpulseResponse(double[] taps, double origin) {
  /** Frames of the lower rate in which an IIR stage dies away. */
  private static final int RINGING = 2000;

  private static final double NEGLIGIBLE = 1e-15;

  /** The gain, and the group delay in samples. */
  record Point(double gain, double groupDelay) {}

  static ImpulseResponse of(Resampler resampler) {
    Plan plan = resampler.plan();

    double lowRate = Math.min(plan.inputRate(), plan.outputRate());
    double before = 2 / lowRate;
    double ringing = 0;
    double rate = plan.inputRate();
    BigInteger up = BigInteger.ONE;
    BigInteger down = BigInteger.ONE;
    for (PlanStage stage : plan.stages()) {
      before += stage.advance() / (rate * stage.up());
      // With minimum phase, most of the response comes after the part that is taken out.
      double tail = Math.max(0, stage.order() - 2 * stage.advance()) / (rate * stage.up());
      ringing += stage.branches().isEmpty() ? tail : RINGING / lowRate;
      rate *= (double) stage.up() / stage.down();
      up = up.multiply(BigInteger.valueOf(stage.up()));
      down = down.multiply(BigInteger.valueOf(stage.down()));
    }
    if (plan.outputRate() >= plan.inputRate()) {
      return interpolated(resampler, before, before + ringing).trimmed();
    }
    BigInteger common = up.gcd(down);
    long outputs = up.divide(common).longValue();
    long inputs = down.divide(common).longValue();
    return decimated(resampler, outputs, inputs, before, before + ringing).trimmed();
  }

  /** An interpolator shows its whole response to one impulse. Times are in seconds. */
  private static ImpulseResponse interpolated(Resampler resampler, double before, double after) {
    Plan plan = resampler.plan();
    double ratio = plan.outputRate() / plan.inputRate();
    int at = (int) Math.ceil(before * plan.inputRate());
    double[] impulse = new double[at + 1 + (int) Math.ceil(after * plan.inputRate())];
    impulse[at] = 1;
    double[] taps = resampler.resample(impulse);
    Arrays.setAll(taps, n -> taps[n] / ratio);
    return new ImpulseResponse(taps, at * ratio);
  }

  /**
   * A decimator drops most of its response to one impulse, so it is given several, each shifted by
   * one more input, until they cover a period of the ratio. The first output of each period then
   * gives one tap. Times are in seconds.
   */
  private static ImpulseResponse decimated(
      Resampler resampler, long periodOutputs, long periodInputs, double before, double after) {
    Plan plan = resampler.plan();
    double step = plan.inputRate() / plan.outputRate();
    int output = (int) Math.ceil(after * plan.outputRate());
    int lastInput = (int) Math.ceil(output * step + before * plan.inputRate());
    double[] taps = new double[lastInput + 1];
    for (int shift = 0; shift < Math.min(periodInputs, taps.length); shift++) {
      double[] impulse = new double[2 * taps.length];
      impulse[lastInput - shift] = 1;
      double[] response = resampler.resample(impulse);
      for (long period = 0; shift + period * periodInputs < taps.length; period++) {
        taps[(int) (shift + period * periodInputs)] =
            response[(int) (output + period * periodOutputs)];
      }
    }
    return new ImpulseResponse(taps, lastInput - output * step);
  }

  private ImpulseResponse trimmed() {
    int end = taps.length;
    while (end > 1 && Math.abs(taps[end - 1]) < NEGLIGIBLE) {
      end--;
    }
    return new ImpulseResponse(Arrays.copyOf(taps, end), origin);
  }

  /** The response at {@code omega} radians per sample. */
  Point at(double omega) {
    double turnRe = Math.cos(omega);
    double turnIm = -Math.sin(omega);
    double phaseRe = 1;
    double phaseIm = 0;
    double re = 0;
    double im = 0;
    double rampRe = 0;
    double rampIm = 0;
    for (int n = 0; n < taps.length; n++) {
      re += taps[n] * phaseRe;
      im += taps[n] * phaseIm;
      rampRe += (n - origin) * taps[n] * phaseRe;
      rampIm += (n - origin) * taps[n] * phaseIm;
      double next = phaseRe * turnRe - phaseIm * turnIm;
      phaseIm = phaseRe * turnIm + phaseIm * turnRe;
      phaseRe = next;
    }
    double power = re * re + im * im;
    return new Point(Math.sqrt(power), (rampRe * re + rampIm * im) / power);
  }
}
