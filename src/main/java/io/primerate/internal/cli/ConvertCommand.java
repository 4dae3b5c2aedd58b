package io.primerate.internal.cli;

import io.primerate.file.FileConverter;
import io.primerate.file.FileType;
import io.primerate.file.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code convert} command. */
@Command(
    name = "convert",
    customSynopsis = {
      "primerate convert IN OUT [OPTIONS]",
      "       primerate convert IN... FOLDER [OPTIONS]"
    },
    footer = {
      "%nExamples:",
      "  primerate convert talk.wav talk16.wav --rate 16k --channels 1",
      "  primerate convert recordings/ converted/ --rate 44.1k --bits 16 --dither tpdf",
      "  primerate convert - - --in-rate 8k --in-encoding ulaw --rate 24k --bits 16"
    })
final class ConvertCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "IN... OUT",
      hideParamSyntax = true,
      description = "Files or folders, the output last. - is standard input or output.")
  List<String> names = new ArrayList<>();

  @Mixin FormatFlags format = new FormatFlags();
  @Mixin FilterFlags filter = new FilterFlags();
  @Mixin RangeFlags range = new RangeFlags();

  @Option(
      names = {"-t", "--type"},
      order = 5,
      paramLabel = "T",
      description =
          "wav, aiff, au, flac or raw. Default: by the output's extension, else as the input, or wav if that is compressed.")
  @Nullable FileType type;

  @Option(
      names = {"-f", "--force"},
      order = 7,
      description = "Replace output files that exist.")
  boolean force;

  @Option(
      names = "--skip-existing",
      order = 10,
      description = "Leave output files that exist, and so resume a batch.")
  boolean skipExisting;

  @Option(
      names = "--guard",
      order = 11,
      description = "Lower the gain just enough that nothing clips.")
  boolean guard;

  @Option(
      names = "--strip",
      order = 12,
      description = "Drop tags, cue points, loops and the speaker layout.")
  boolean strip;

  @Option(names = "--no-ffmpeg", order = 16, description = "Never start ffmpeg to decode a file.")
  boolean noFfmpeg;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** This command with its description, which names the types that the file API reads. */
  CommandLine described() {
    CommandLine line = new CommandLine(this);
    line.getCommandSpec()
        .usageMessage()
        .description(
            "Converts audio files, folders and pipes.",
            "It reads raw samples, "
                + FileNames.readableTypes()
                + ", and writes the types that --type lists. Compressed types need"
                + " primerate-cli.jar. Other types, such as M4A, are decoded by ffmpeg if it is on"
                + " the PATH. What is not named stays as in the input.");
    return line;
  }

  @Option(
      names = "--dither",
      order = 6,
      paramLabel = "D",
      description = "none (default), tpdf or shaped.")
  void dither(String value) {
    filter.set("dither", value);
  }

  @Option(
      names = "--gain",
      order = 8,
      paramLabel = "DB",
      description = "Gain, applied before rounding.")
  void gain(String value) {
    filter.set("gain", value);
  }

  @Option(
      names = "--mix",
      order = 9,
      paramLabel = "ROWS",
      description = "A row of input weights for each output channel: 0,1 or '1,0,0.7;0,1,0.7'.")
  void mix(String value) {
    filter.set("mix", value);
  }

  @Option(
      names = "--edges",
      order = 27,
      paramLabel = "E",
      description = "silence (default), or extend: hold the first and last frame beyond the ends.")
  void edges(String value) {
    filter.set("edges", value);
  }

  @Option(
      names = "--delay",
      order = 28,
      paramLabel = "D",
      description = "removed (default), or silence: start with the filters' delay.")
  void delay(String value) {
    filter.set("delay", value);
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    CommandSpec command = Objects.requireNonNull(spec);
    JobRunner runner;
    List<Job> jobs;
    try {
      if (names.size() < 2) {
        throw new IllegalArgumentException("give an input and an output");
      } else if (force && skipExisting) {
        throw new IllegalArgumentException("give --force or --skip-existing, not both");
      }
      UsageHints.requireRealOutput(names, format.rate != null);
      runner =
          new JobRunner(
              terminal,
              converter(command),
              format.target(),
              format.rawInput(),
              force,
              skipExisting);
      jobs = JobList.of(names, type, runner.raw() != null, terminal);
      if (jobs.size() == 1 && terminal.shows(jobs.get(0).output())) {
        throw new IllegalArgumentException(
            "audio is not written to a terminal; name a file, or redirect the output");
      }
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), ErrorMessages.of(e), e);
    }
    return runAll(runner, skipExisting ? missing(jobs) : jobs) ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private FileConverter converter(CommandSpec command) {
    FileConverter converter =
        FileConverter.to(Target.likeInput()).withOptions(filter.options(command));
    converter = range.applyTo(converter).withFfmpeg(!noFfmpeg);
    converter = guard ? converter.withGuard() : converter;
    return strip ? converter.withoutMetadata() : converter;
  }

  /** An output only ever appears whole, so one that is there is done. */
  private List<Job> missing(List<Job> jobs) {
    List<Job> missing =
        jobs.stream().filter(job -> job.refusal() != null || !job.hasOutput()).toList();
    if (missing.size() < jobs.size()) {
      terminal.report(
          "skipped "
              + (jobs.size() - missing.size())
              + " of "
              + jobs.size()
              + " files, whose outputs exist");
    }
    return missing;
  }

  private boolean runAll(JobRunner runner, List<Job> jobs)
      throws InterruptedException, ExecutionException {
    DoubleAdder total = new DoubleAdder();
    List<Callable<Boolean>> tasks = new ArrayList<>();
    for (Job job : jobs) {
      double[] reported = {0};
      DoubleConsumer progress =
          fraction -> {
            total.add(fraction - reported[0]);
            reported[0] = fraction;
            terminal.showProgress(total.sum() / jobs.size());
          };
      tasks.add(
          () -> {
            boolean done = runner.run(job, progress);
            progress.accept(1);
            return done;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      boolean allDone = true;
      for (Future<Boolean> result : pool.invokeAll(tasks)) {
        allDone &= result.get();
      }
      return allDone;
    } finally {
      pool.shutdown();
      terminal.clearProgress();
    }
  }
}
