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
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs jobs, and prints one line for each warning or failure. */
record JobRunner(
    Terminal terminal,
    FileConverter settings,
    Target target,
    @Nullable PcmFormat raw,
    boolean force,
    boolean skipExisting) {

  /** Returns whether the job succeeded. */
  boolean run(Job job, DoubleConsumer progress) {
    String name = name(job.input(), "standard input");
    if (terminal.interrupt().isRaised()) {
      return false;
    } else if (job.refusal() != null) {
      return refuse(name, job.refusal(), job.optional());
    }
    boolean live = terminal.isLive(job.input());
    AtomicBoolean usedFfmpeg = new AtomicBoolean();
    try {
      terminal.interrupt().enter(live);
      Conversion done = convert(job, live, progress, usedFfmpeg);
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
      return (live || !terminal.interrupt().isRaised()) && failed(job, e, usedFfmpeg.get());
    } finally {
      terminal.interrupt().leave();
    }
  }

  /** Reports why a job did not finish, and returns whether that is as good as a success. */
  private boolean failed(Job job, Throwable failure, boolean usedFfmpeg) {
    ConversionException.Reason reason =
        failure instanceof ConversionException refusal ? refusal.reason() : null;
    if (reason != ConversionException.Reason.OUTPUT) {
      boolean lacksDecoder =
          !usedFfmpeg
              && (reason == ConversionException.Reason.UNKNOWN_TYPE
                  || reason == ConversionException.Reason.NO_CODEC);
      String name = name(job.input(), "standard input");
      return refuse(name, ErrorMessages.of(failure), job.optional() && lacksDecoder);
    }
    // Another run on the same folder may have written the output in the meantime.
    boolean overtaken =
        skipExisting && failure.getCause() instanceof FileAlreadyExistsException && job.hasOutput();
    return overtaken
        || refuse(name(job.output(), "standard output"), ErrorMessages.of(failure), false);
  }

  private boolean refuse(String name, String reason, boolean onlyWarn) {
    terminal.report(name + (onlyWarn ? ": warning: skipped; " : ": ") + reason);
    return onlyWarn;
  }

  private Conversion convert(
      Job job, boolean live, DoubleConsumer progress, AtomicBoolean usedFfmpeg) throws IOException {
    boolean standard = job.input().equals(FileNames.STANDARD);
    try (FileChannel pipe = live && !standard ? FileChannel.open(job.input()) : null) {
      Input input =
          standard
              ? terminal.input()
              : pipe != null ? Input.of(terminal.interrupt().live(pipe)) : Input.of(job.input());
      Input watched =
          (raw == null ? input : input.asRaw(raw))
              .withFfmpegListener(() -> usedFfmpeg.set(true))
              .withProgress(
                  done -> {
                    terminal.interrupt().checkIn(live);
                    // Only once there is audio, so that a refusal stays one line.
                    if (usedFfmpeg.get()) {
                      terminal.noteFfmpeg();
                    }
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
