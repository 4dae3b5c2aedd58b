package io.primerate.internal.cli.report;

import io.primerate.PlanStage;
import java.util.List;

/** The gain of one stage at any frequency, from the coefficients that it publishes. */
public final class StageResponse {
  /** Samples of an interpolated stage's curve for each frame of its lower rate. */
  private static final int CURVE_PHASES = 32;

  private final PlanStage stage;
  private final double[] taps;

  /** The rate of the taps, in units of the stage's input rate. */
  private final double tapRate;

  /** The response of this stage. */
  public StageResponse(PlanStage stage) {
    this.stage = stage;
    if (stage.kind() == PlanStage.Kind.INTERPOLATED) {
      tapRate = Math.ceil(CURVE_PHASES * Math.min(1, ratio()));
      taps = sampledCurve(stage, (int) tapRate);
    } else {
      tapRate = (double) stage.up();
      taps = stage.coefficients();
    }
  }

  private static double[] sampledCurve(PlanStage stage, int phases) {
    double[] cubics = stage.coefficients();
    double[] samples = new double[stage.order() * phases];
    for (int n = 0; n < samples.length; n++) {
      double position = (double) n * cubics.length / 4 / samples.length;
      int c = 4 * (int) position;
      double u = position - Math.floor(position);
      samples[n] =
          (cubics[c] + u * (cubics[c + 1] + u * (cubics[c + 2] + u * cubics[c + 3]))) / phases;
    }
    return samples;
  }

  /** Output frames per input frame. */
  public double ratio() {
    return (double) stage.up() / stage.down();
  }

  /** The highest frequency at which the stage has a response of its own, in cycles per input. */
  public double highest() {
    return tapRate / 2;
  }

  /** The number of taps, as a measure of the work in one call of {@link #gain}. */
  public int length() {
    return taps.length;
  }

  /** The gain at so many cycles per input frame. */
  public double gain(double cycles) {
    double omega = 2 * Math.PI * cycles / tapRate;
    return stage.branches().isEmpty() ? firGain(omega) : allpassGain(omega);
  }

  /**
   * The gain of a FIR, by Goertzel's recurrence in Reinsch's form, which stays exact at low
   * frequencies.
   */
  private double firGain(double omega) {
    double half = Math.sin(omega / 2);
    double sum = 0;
    double difference = 0;
    for (double tap : taps) {
      sum += difference;
      difference += tap - 4 * half * half * sum;
    }
    return Math.hypot(difference + 2 * half * half * sum, Math.sin(omega) * sum);
  }

  private double allpassGain(double omega) {
    List<PlanStage.Branch> branches = stage.branches();
    double w = omega * branches.size();
    double re = 0;
    double im = 0;
    for (int n = 0; n < branches.size(); n++) {
      double phase = -n * omega - branches.get(n).delay() * w;
      for (double a : branches.get(n).firstOrder()) {
        phase -= w + 2 * Math.atan2(-a * Math.sin(w), 1 + a * Math.cos(w));
      }
      double[] a = branches.get(n).secondOrder();
      for (int k = 0; k < a.length; k += 2) {
        double sines = a[k] * Math.sin(w) + a[k + 1] * Math.sin(2 * w);
        phase -=
            2 * w + 2 * Math.atan2(-sines, 1 + a[k] * Math.cos(w) + a[k + 1] * Math.cos(2 * w));
      }
      re += Math.cos(phase);
      im += Math.sin(phase);
    }
    return Math.hypot(re, im) / branches.size();
  }
}
