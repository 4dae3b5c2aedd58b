package io.primerate.internal.cli;

import io.primerate.Resampler;
import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.Input;
import io.primerate.file.Target;
import io.primerate.internal.cli.report.FileReport;
import io.primerate.sound.Primerate;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import javax.sound.sampled.spi.FormatConversionProvider;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code info} command. */
@Command(
    name = "info",
    description = {
      "Describes audio files.",
      "Without any, it says whether Primerate is the active converter, and which kernels run."
    })
final class InfoCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "- is standard input.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Print a JSON array, with an object for each file.")
  boolean json;

  @Option(names = "--no-ffmpeg", description = "Never start ffmpeg to decode a file.")
  boolean noFfmpeg;

  InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (files.isEmpty() && json) {
      throw new ParameterException(
          Objects.requireNonNull(spec).commandLine(), "--json describes files; name some");
    } else if (files.isEmpty()) {
      describeSetUp();
      return ExitCode.OK;
    }
    int exitCode = ExitCode.OK;
    StringJoiner objects = new StringJoiner(",\n ", "[", "]");
    for (Path file : files) {
      String name = FileNames.show(file);
      try {
        FileInfo info = describe(file);
        if (json) {
          objects.add(FileReport.json(name, info));
        } else {
          FileReport.lines(name, info)
              .forEach(line -> terminal.text().println(Terminal.oneLine(line)));
        }
      } catch (IOException | CancellationException e) {
        if (terminal.interrupt().isRaised()) {
          return ExitCode.SOFTWARE;
        }
        terminal.report(name + ": " + ErrorMessages.of(e));
        objects.add(FileReport.jsonOfFailure(name, ErrorMessages.of(e)));
        exitCode = ExitCode.SOFTWARE;
      }
    }
    if (json) {
      terminal.text().println(objects);
    }
    return exitCode;
  }

  private FileInfo describe(Path file) throws IOException {
    Input input = file.equals(FileNames.STANDARD) ? terminal.input() : Input.of(file);
    AtomicBoolean usedFfmpeg = new AtomicBoolean();
    try {
      terminal.interrupt().enter(false);
      FileInfo info =
          FileConverter.to(Target.likeInput())
              .withFfmpeg(!noFfmpeg)
              .describe(input.withFfmpegListener(() -> usedFfmpeg.set(true)));
      if (usedFfmpeg.get()) {
        terminal.noteFfmpeg();
      }
      return info;
    } finally {
      terminal.interrupt().leave();
    }
  }

  private void describeSetUp() {
    String others =
        ServiceLoader.load(FormatConversionProvider.class).stream()
            .map(provider -> provider.type().getName())
            .filter(name -> !name.startsWith("com.sun.") && !name.startsWith("io.primerate."))
            .collect(Collectors.joining(", "));
    PrintWriter out = terminal.text();
    out.println(new Main.Version().getVersion()[0] + " on Java " + Runtime.version());
    out.println(
        "Active converter: "
            + (Primerate.isActive()
                ? "yes, AudioSystem gives rate changes to Primerate"
                : "no, AudioSystem prefers another; put the jar on the class path, or call"
                    + " Primerate.convert"));
    out.println("Kernels: " + Resampler.kernels());
    out.println("Other providers: " + (others.isEmpty() ? "none" : others));
  }
}
