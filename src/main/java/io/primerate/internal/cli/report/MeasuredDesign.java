package io.primerate.internal.cli.report;

import io.primerate.Plan;
import io.primerate.PlanStage;
import io.primerate.Resampler;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A plan and the response that was measured on it. Frequencies are fractions of the lower Nyquist
 * frequency, and group delays are in samples of the higher rate.
 *
 * @param samples in rising frequency, up to {@link #top}
 */
public record MeasuredDesign(String structure, Plan plan, List<Sample> samples) {
  /** The most frequencies times taps that are evaluated, which is about a second's work. */
  private static final double BUDGET = 5e8;

  private static final int FEWEST_POINTS = 1000;
  private static final int FEWEST_TONES = 100;
  private static final double FOLDED_TOP = 6;
  private static final int MOST_POINTS = 16_000;

  /** One measured frequency. */
  public record Sample(double frequency, double decibels, double groupDelay) {}

  /** Measures a converter of one channel. */
  public static MeasuredDesign measure(String structure, Resampler resampler) {
    Plan plan = resampler.plan();
    ImpulseResponse response = ImpulseResponse.of(resampler);
    int points =
        (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, BUDGET / response.taps().length));
    double top = ratio(plan);
    boolean whole = top == Math.rint(top) && isTabulated(plan);
    double stopband = whole ? Math.min(plan.stopband(), top) : plan.passband();
    List<Double> frequencies = new ArrayList<>();
    addBand(frequencies, 0, plan.passband(), points / 4, 1);
    addBand(frequencies, plan.passband(), stopband, points / 50, 1);
    // The stopband's ripples are narrowest next to its edge, so the points crowd there.
    addBand(frequencies, stopband, whole ? top : 0, points * 3 / 4, 2);
    frequencies.add(whole ? top : plan.passband());
    List<Sample> samples = new ArrayList<>();
    for (double frequency : frequencies) {
      ImpulseResponse.Point point = response.at(Math.PI * frequency / top);
      double decibels = 20 * Math.log10(Math.max(point.gain(), 1e-15));
      samples.add(new Sample(frequency, decibels, point.groupDelay()));
    }
    if (!whole) {
      samples.addAll(images(plan));
    }
    return new MeasuredDesign(structure, plan, samples);
  }

  private static boolean isTabulated(Plan plan) {
    return plan.stages().stream().noneMatch(stage -> stage.kind() == PlanStage.Kind.INTERPOLATED);
  }

  /**
   * Beyond the passband: the strongest image or alias near each frequency, from the coefficients.
   */
  private static List<Sample> images(Plan plan) {
    ToneTracer tracer = new ToneTracer(plan, plan.outputRate() < plan.inputRate());
    int points = (int) Math.max(FEWEST_TONES, Math.min(FEWEST_POINTS, BUDGET / 2 / tracer.cost()));
    List<Double> tones = new ArrayList<>();
    addBand(tones, plan.passband(), 1, points / 10, 1);
    addBand(tones, 0, plan.passband(), points, 0.5);
    Map<Long, Sample> strongest = new TreeMap<>();
    for (double tone : tones) {
      for (ToneTracer.Tone part : tracer.trace(tone)) {
        if (part.image() > plan.passband() && part.image() <= top(plan)) {
          Sample sample = new Sample(part.image(), 20 * Math.log10(part.gain()), 0);
          // Bins start at the stopband's edge, so that none lies on both sides of it.
          long bin = (long) Math.floor((part.image() - plan.stopband()) * points / 4 + 1e-9);
          strongest.merge(bin, sample, (a, b) -> a.decibels > b.decibels ? a : b);
        }
      }
    }
    return List.copyOf(strongest.values());
  }

  private static void addBand(
      List<Double> list, double from, double to, int points, double crowding) {
    for (int i = 0; i < points && to > from; i++) {
      list.add(from + (to - from) * Math.pow((double) i / points, crowding));
    }
  }

  /**
   * The highest frequency shown. Unless the ratio is whole, images beyond the higher Nyquist
   * frequency fold back into the output, so some of those are shown too.
   */
  static double top(Plan plan) {
    double ratio = ratio(plan);
    return ratio == Math.rint(ratio) ? ratio : Math.max(FOLDED_TOP, ratio);
  }

  /** The higher rate divided by the lower, which is the higher Nyquist frequency in our units. */
  private static double ratio(Plan plan) {
    return Math.max(plan.inputRate(), plan.outputRate()) / lowRate(plan);
  }

  static double lowRate(Plan plan) {
    return Math.min(plan.inputRate(), plan.outputRate());
  }

  List<Sample> passband() {
    return samples.stream().filter(sample -> sample.frequency <= plan.passband()).toList();
  }

  /** The passband's ripple in dB, from peak to peak. */
  double ripple() {
    DoubleSummaryStatistics gains =
        passband().stream().mapToDouble(Sample::decibels).summaryStatistics();
    return gains.getMax() - gains.getMin();
  }

  /** How far the group delay varies over the passband, rounded to what float samples can show. */
  double groupDelayDeviation() {
    DoubleSummaryStatistics delays =
        passband().stream().mapToDouble(Sample::groupDelay).summaryStatistics();
    return Math.round(1000 * (delays.getMax() - delays.getMin())) / 1000.0;
  }

  boolean hasDontCareBands() {
    return plan.stages().stream().anyMatch(stage -> stage.kind() == PlanStage.Kind.NTH_BAND_IIR);
  }

  /** The least attenuation in the stopband, in dB; NaN if nothing is filtered. */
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
