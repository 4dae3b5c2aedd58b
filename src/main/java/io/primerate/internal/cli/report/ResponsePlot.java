package io.primerate.internal.cli.report;

import static io.primerate.internal.cli.report.TextReport.format;

import io.primerate.Plan;
import io.primerate.internal.cli.report.Chart.Axis;
import io.primerate.internal.cli.report.MeasuredDesign.Sample;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Draws measured responses against their specification. */
public final class ResponsePlot {
  private static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#333333");

  private static final int FIRST_TOP = 85;
  private static final int PANEL = Chart.HEIGHT + 70;
  private static final int LEGEND_STEP = 130;

  private ResponsePlot() {}

  /** An SVG document for designs that share their rates and specification. */
  public static String of(List<MeasuredDesign> designs) {
    Plan plan = designs.get(0).plan();
    StringBuilder svg = new StringBuilder(heading(designs));
    double kilohertz = MeasuredDesign.lowRate(plan) / 2000;
    double passEdge = plan.passband() * kilohertz;
    double top = MeasuredDesign.top(plan) * kilohertz;
    double limit = plan.ripple() / 2;

    Axis decibels = new Axis("dB", -plan.attenuation() - 40, 10);
    Chart magnitude =
        new Chart(
            svg,
            FIRST_TOP,
            "Magnitude (the specification forbids the red areas)",
            new Axis("kHz", 0, top),
            decibels);
    magnitude.forbid(plan.stopband() * kilohertz, top, -plan.attenuation(), 10);
    Axis passband = new Axis("kHz", 0, passEdge);
    Chart detail =
        new Chart(
            svg,
            FIRST_TOP + PANEL,
            "Passband",
            passband,
            new Axis("dB", -1.4 * limit, 1.4 * limit));
    detail.forbid(0, passEdge, limit, 2 * limit);
    detail.forbid(0, passEdge, -limit, -2 * limit);
    Chart delay =
        new Chart(
            svg,
            FIRST_TOP + 2 * PANEL,
            "Group delay left in the signal",
            passband,
            delayAxis(designs));

    ToDoubleFunction<Sample> frequency = sample -> sample.frequency() * kilohertz;
    for (int i = 0; i < designs.size(); i++) {
      MeasuredDesign design = designs.get(i);
      magnitude.curve(design.samples(), frequency, Sample::decibels, COLOURS.get(i));
      detail.curve(design.passband(), frequency, Sample::decibels, COLOURS.get(i));
      delay.curve(design.passband(), frequency, Sample::groupDelay, COLOURS.get(i));
    }
    return svg.append(format("</svg>%n")).toString();
  }

  private static String heading(List<MeasuredDesign> designs) {
    Plan plan = designs.get(0).plan();
    int width = Chart.LEFT + Chart.WIDTH + 30;
    int height = FIRST_TOP + 3 * PANEL - 25;
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                    + " font-family='sans-serif' font-size='12'>%n"
                    + "<rect width='100%%' height='100%%' fill='white'/>%n"
                    + "<text x='%d' y='26' font-size='15'>%s: %s</text>%n",
                width, height, Chart.LEFT, TextReport.rates(plan), TextReport.specification(plan)));
    for (int i = 0; i < designs.size(); i++) {
      svg.append(
          format(
              "<text x='%d' y='50' fill='%s' font-weight='bold'>%s</text>%n",
              Chart.LEFT + i * LEGEND_STEP, COLOURS.get(i), designs.get(i).structure()));
    }
    return svg.toString();
  }

  private static Axis delayAxis(List<MeasuredDesign> designs) {
    DoubleSummaryStatistics delays =
        designs.stream()
            .flatMap(design -> design.passband().stream())
            .mapToDouble(Sample::groupDelay)
            .summaryStatistics();
    double margin = Math.max(0.01, (delays.getMax() - delays.getMin()) / 10);
    return new Axis(
        "samples of the higher rate", delays.getMin() - margin, delays.getMax() + margin);
  }
}
