package io.primerate.internal.cli;

import io.primerate.Resampler;
import io.primerate.ResamplerOptions;
import io.primerate.Structure;
import io.primerate.internal.cli.report.JsonReport;
import io.primerate.internal.cli.report.MeasuredDesign;
import io.primerate.internal.cli.report.ResponsePlot;
import io.primerate.internal.cli.report.TextReport;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code design} command. */
@Command(
    name = "design",
    description = "Designs a converter, runs it, and reports its cost and measured response.",
    footer = {
      "%nExamples:",
      "  primerate design --from 48k --to 16k --plot response.svg",
      "  primerate design --from 8k --to 56k --compare \\",
      "      --passband 0.8 --ripple 0.2 --attenuation 70"
    })
final class DesignCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--from",
      order = 1,
      required = true,
      paramLabel = "HZ",
      converter = RateConverter.class,
      description = "Input rate: 16000, 16k, 44.1k.")
  double from;

  @Option(
      names = "--to",
      order = 2,
      required = true,
      paramLabel = "HZ",
      converter = RateConverter.class,
      description = "Output rate.")
  double to;

  @Mixin FilterFlags filter = new FilterFlags();

  @Option(names = "--compare", order = 30, description = "List all structures side by side.")
  boolean compare;

  @Option(
      names = "--json",
      order = 31,
      description = "Print one JSON object, with the coefficients.")
  boolean json;

  @Option(
      names = "--plot",
      order = 32,
      paramLabel = "FILE.svg",
      description = "Draw magnitude, passband detail and group delay.")
  @Nullable Path plot;

  DesignCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    ResamplerOptions options = filter.options(Objects.requireNonNull(spec));
    List<MeasuredDesign> designs = new ArrayList<>();
    Map<String, String> refusals = new LinkedHashMap<>();
    if (compare) {
      for (Structure structure : Structure.values()) {
        ResamplerOptions each = options.withStructure(structure);
        try {
          designs.add(design(each));
        } catch (IllegalArgumentException e) {
          refusals.put(structure(each), ErrorMessages.of(e));
        }
      }
    }
    if (designs.isEmpty()) {
      designs.add(design(options));
    }
    if (plot != null) {
      draw(designs, plot);
    }
    if (json) {
      terminal
          .text()
          .println(compare ? JsonReport.of(designs, refusals) : JsonReport.of(designs.get(0)));
    } else {
      terminal
          .text()
          .print(compare ? TextReport.of(designs, refusals) : TextReport.of(designs.get(0)));
    }
    return ExitCode.OK;
  }

  private MeasuredDesign design(ResamplerOptions options) {
    return MeasuredDesign.measure(structure(options), Resampler.create(from, to, 1, options));
  }

  private static String structure(ResamplerOptions options) {
    return options.toProperties().getOrDefault("primerate.structure", "auto").toString();
  }

  private void draw(List<MeasuredDesign> designs, Path file) throws IOException {
    if (!FileNames.extension(file).equals("svg")) {
      throw new IOException(FileNames.show(file) + ": a plot's name ends in .svg");
    }
    byte[] svg = ResponsePlot.of(designs).getBytes(StandardCharsets.UTF_8);
    // Written aside, so that a full disk leaves the old plot.
    Path place = Files.exists(file) ? file.toRealPath() : file;
    Path part = place.resolveSibling(".primerate-" + ProcessHandle.current().pid() + ".part");
    try {
      Files.move(Files.write(part, svg), place, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new IOException(FileNames.show(file) + ": " + ErrorMessages.of(e), e);
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
