package io.primerate.internal.cli.report;

import io.primerate.Plan;
import io.primerate.PlanStage;
import io.primerate.Resampler;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A plan and the response that was measured on it. Frequencies are fractions of the lower Nyquist
 * frequency, and group delays are in samples of the higher rate.
 *
 * @param samples in rising frequency, up to the higher Nyquist frequency
 */
public record Design(String structure, Plan plan, List<Sample> samples) {
  /** Frequencies times taps: about a second's work. */
  private static final double BUDGET = 5e8;

  private static final int FEWEST_POINTS = 1000;
  private static final int MOST_POINTS = 16_000;

  /** One measured frequency. */
  public record Sample(double frequency, double decibels, double groupDelay) {}

  /** Measures a converter of one channel. */
  public static Design measure(String structure, Resampler resampler) {
    Plan plan = resampler.plan();
    ImpulseResponse response = ImpulseResponse.of(resampler);
    int points =
        (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, BUDGET / response.taps().length));
    double top = top(plan);
    double stopband = Math.min(plan.stopband(), top);
    List<Double> frequencies = new ArrayList<>();
    addBand(frequencies, 0, plan.passband(), points / 4, 1);
    addBand(frequencies, plan.passband(), stopband, points / 50, 1);
    // The ripples are narrowest next to the edge.
    addBand(frequencies, stopband, top, points * 3 / 4, 2);
    frequencies.add(top);
    List<Sample> samples = new ArrayList<>();
    for (double frequency : frequencies) {
      ImpulseResponse.Point point = response.at(Math.PI * frequency / top);
      double decibels = 20 * Math.log10(Math.max(point.gain(), 1e-15));
      samples.add(new Sample(frequency, decibels, point.groupDelay()));
    }
    return new Design(structure, plan, samples);
  }

  private static void addBand(List<Double> list, double from, double to, int points, int crowding) {
    for (int i = 0; i < points && to > from; i++) {
      list.add(from + (to - from) * Math.pow((double) i / points, crowding));
    }
  }

  /** The higher Nyquist frequency. */
  static double top(Plan plan) {
    return Math.max(plan.inputRate(), plan.outputRate()) / lowRate(plan);
  }

  static double lowRate(Plan plan) {
    return Math.min(plan.inputRate(), plan.outputRate());
  }

  List<Sample> passband() {
    return samples.stream().filter(sample -> sample.frequency <= plan.passband()).toList();
  }

  /** In dB, from peak to peak. */
  double ripple() {
    DoubleSummaryStatistics gains =
        passband().stream().mapToDouble(Sample::decibels).summaryStatistics();
    return gains.getMax() - gains.getMin();
  }

  /** Over the passband, from peak to peak, rounded to what float samples can show. */
  double groupDelayDeviation() {
    DoubleSummaryStatistics delays =
        passband().stream().mapToDouble(Sample::groupDelay).summaryStatistics();
    return Math.round(1000 * (delays.getMax() - delays.getMin())) / 1000.0;
  }

  boolean hasDontCareBands() {
    return plan.stages().stream().anyMatch(stage -> stage.kind() == PlanStage.Kind.NTH_BAND_IIR);
  }

  /** The least in the stopband, in dB; NaN if the rates are too close to have one between them. */
  double attenuation() {
    boolean imagesOnly = hasDontCareBands();
    return -samples.stream()
        .filter(sample -> sample.frequency >= plan.stopband() && !plan.stages().isEmpty())
        .filter(
            sample ->
                !imagesOnly || Math.abs(Math.IEEEremainder(sample.frequency, 2)) <= plan.passband())
        .mapToDouble(Sample::decibels)
        .max()
        .orElse(Double.NaN);
  }
}
