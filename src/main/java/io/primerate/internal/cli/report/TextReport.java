package io.primerate.internal.cli.report;

import io.primerate.Plan;
import io.primerate.PlanStage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Designs in words and columns. */
public final class TextReport {
  private static final String ROW = "%-14s %9s %9s %9s %10s %9s %9s  %s%n";

  private TextReport() {}

  /** One design in full. */
  public static String of(MeasuredDesign design) {
    Plan plan = design.plan();
    StringBuilder text = new StringBuilder(heading(plan));
    text.append(
        line(
            "Structure",
            design.structure() + (plan.doublePrecision() ? ", in double" : ", in float")));
    List<PlanStage> stages = plan.stages();
    for (int i = 0; i < stages.size(); i++) {
      text.append(line("Stage " + (i + 1), stages.get(i).toString()));
    }
    double frames = plan.delay() * MeasuredDesign.lowRate(plan);
    return text.append(
            line(
                "Multiplication rate",
                format(
                    "%.2f per sample of the higher rate, as the paper counts",
                    plan.multiplicationRate())))
        .append(
            line(
                "Multiplications run",
                format("%.2f per sample of the higher rate", plan.executedMultiplicationRate())))
        .append(
            line(
                "Delay",
                format("%.3f ms, %.1f frames of the lower rate", 1000 * plan.delay(), frames)))
        .append(line("Measured ripple", number(design.ripple(), 3) + " dB peak to peak"))
        .append(line("Measured attenuation", attenuation(design) + note(design)))
        .append(
            line(
                "Group-delay deviation",
                format(
                    "%.3f samples of the higher rate, peak to peak", design.groupDelayDeviation())))
        .toString();
  }

  /** Designs side by side, and the structures that were refused, with the reasons. */
  public static String of(List<MeasuredDesign> designs, Map<String, String> refusals) {
    StringBuilder text = new StringBuilder(heading(designs.get(0).plan()));
    text.append(
        format(
            "%n" + ROW,
            "structure",
            "mult.rate",
            "mult.run",
            "delay ms",
            "ripple dB",
            "atten.",
            "gd dev.",
            "orders"));
    for (MeasuredDesign design : designs) {
      Plan plan = design.plan();
      String orders =
          plan.stages().stream()
              .map(stage -> "" + stage.order())
              .collect(Collectors.joining(" + "));
      text.append(
          format(
              ROW,
              design.structure(),
              format("%.2f", plan.multiplicationRate()),
              format("%.2f", plan.executedMultiplicationRate()),
              format("%.3f", 1000 * plan.delay()),
              number(design.ripple(), 3),
              attenuation(design),
              format("%.3f", design.groupDelayDeviation()),
              orders + (design.hasDontCareBands() ? note(design) : "")));
    }
    refusals.forEach((structure, reason) -> text.append(format("%-14s %s%n", structure, reason)));
    return text.toString();
  }

  private static String heading(Plan plan) {
    return line("Conversion", rates(plan)) + line("Specification", specification(plan));
  }

  static String rates(Plan plan) {
    return number(plan.inputRate(), 10) + " Hz to " + number(plan.outputRate(), 10) + " Hz";
  }

  static String specification(Plan plan) {
    return format(
        "ripple %s dB to %s, attenuation %s dB from %s",
        number(plan.ripple(), 6),
        number(plan.passband(), 6),
        number(plan.attenuation(), 6),
        number(plan.stopband(), 6));
  }

  private static String attenuation(MeasuredDesign design) {
    double decibels = design.attenuation();
    return Double.isNaN(decibels) ? "n/a" : format("%.1f dB", decibels);
  }

  private static String note(MeasuredDesign design) {
    if (Double.isNaN(design.attenuation())) {
      return " (the stopband lies above both Nyquist frequencies)";
    }
    return design.hasDontCareBands() ? " (has don't-care bands)" : "";
  }

  private static String line(String label, String value) {
    return format("%-23s%s%n", label + ":", value);
  }

  static String number(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
