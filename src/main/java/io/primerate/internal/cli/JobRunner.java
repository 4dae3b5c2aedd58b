package io.primerate.internal.cli;

import io.primerate.PcmFormat;
import io.primerate.file.Conversion;
import io.primerate.file.ConversionException;
import io.primerate.file.FileConverter;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs jobs, and prints one line for each warning or failure. */
record JobRunner(
    Terminal terminal,
    FileConverter settings,
    Target target,
    @Nullable PcmFormat raw,
    boolean force) {

  /** Returns whether the job succeeded. */
  boolean run(Job job, DoubleConsumer progress) {
    String name = name(job.input(), "standard input");
    if (terminal.interrupt().isRaised()) {
      return false;
    } else if (job.refusal() != null) {
      terminal.report(name + ": " + job.refusal());
      return false;
    }
    try {
      Conversion done = convert(job, progress);
      for (String warning : done.warnings()) {
        terminal.report(name + ": warning: " + warning);
      }
      if (done.guardGain() < 0) {
        terminal.report(
            name
                + ": gain lowered by "
                + BigDecimal.valueOf(-done.guardGain()).toPlainString()
                + " dB, so that nothing clips");
      }
      return true;
    } catch (CancellationException interrupted) {
      return false;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      boolean ofOutput =
          e instanceof ConversionException refusal
              && refusal.reason() == ConversionException.Reason.OUTPUT;
      terminal.report(
          (ofOutput ? name(job.output(), "standard output") : name) + ": " + ErrorMessages.of(e));
      return false;
    }
  }

  private Conversion convert(Job job, DoubleConsumer progress) throws IOException {
    boolean standard = job.input().equals(FileNames.STANDARD);
    boolean live = terminal.isLive(job.input());
    try (FileChannel pipe = live && !standard ? FileChannel.open(job.input()) : null) {
      Input input =
          standard
              ? terminal.input()
              : pipe != null ? Input.of(terminal.interrupt().live(pipe)) : Input.of(job.input());
      Input watched =
          (raw == null ? input : input.asRaw(raw))
              .withProgress(
                  done -> {
                    terminal.interrupt().checkIn(live);
                    progress.accept(done);
                  });
      return settings
          .withTarget(job.type() == null ? target : target.withType(job.type()))
          .convert(watched, output(job));
    }
  }

  private Output output(Job job) {
    if (job.output().equals(FileNames.STANDARD)) {
      return terminal.output();
    }
    Output file =
        job.inFolder() ? Output.of(job.output()).makingFolders() : Output.of(job.output());
    return force ? file.replacing() : file;
  }

  private static String name(Path path, String standard) {
    return path.equals(FileNames.STANDARD) ? standard : FileNames.show(path);
  }
}
