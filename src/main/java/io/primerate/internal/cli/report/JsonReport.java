package io.primerate.internal.cli.report;

import io.primerate.Plan;
import io.primerate.PlanStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Designs as JSON, with every coefficient to the last bit. */
public final class JsonReport {
  private JsonReport() {}

  /** One design. */
  public static String of(MeasuredDesign design) {
    Plan plan = design.plan();
    return new JsonObject()
        .number("from", plan.inputRate())
        .number("to", plan.outputRate())
        .text("structure", design.structure())
        .text("precision", plan.doublePrecision() ? "double" : "float")
        .number("multiplicationRate", plan.multiplicationRate())
        .number("executedMultiplicationRate", plan.executedMultiplicationRate())
        .number("groupDelayDeviation", design.groupDelayDeviation())
        .number("delaySeconds", plan.delay())
        .json(
            "specification",
            new JsonObject()
                .number("passband", plan.passband())
                .number("stopband", plan.stopband())
                .number("ripple", plan.ripple())
                .number("attenuation", plan.attenuation()))
        .json(
            "measured",
            new JsonObject()
                .number("ripple", design.ripple())
                .number("attenuation", design.attenuation()))
        .json("stages", plan.stages().stream().map(JsonReport::stage).toList())
        .toString();
  }

  /** Several designs, and the structures that were refused, with the reasons. */
  public static String of(List<MeasuredDesign> designs, Map<String, String> refusals) {
    List<Object> entries = new ArrayList<>();
    designs.forEach(design -> entries.add(of(design)));
    refusals.forEach(
        (structure, reason) ->
            entries.add(new JsonObject().text("structure", structure).text("error", reason)));
    return new JsonObject().json("structures", entries).toString();
  }

  private static JsonObject stage(PlanStage stage) {
    JsonObject object =
        new JsonObject()
            .text("kind", stage.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .json("up", stage.up())
            .json("down", stage.down())
            .json("order", stage.order())
            .json("advance", stage.advance())
            .json("coefficients", Arrays.toString(stage.coefficients()));
    return stage.branches().isEmpty()
        ? object
        : object.json("branches", stage.branches().stream().map(JsonReport::branch).toList());
  }

  private static JsonObject branch(PlanStage.Branch branch) {
    return new JsonObject()
        .json("delay", branch.delay())
        .json("firstOrder", Arrays.toString(branch.firstOrder()))
        .json("secondOrder", Arrays.toString(branch.secondOrder()));
  }
}
