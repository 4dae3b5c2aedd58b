package io.primerate.internal.cli;

import io.primerate.file.Input;
import io.primerate.file.Output;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Standard input, output and error. Messages and the progress bar both go to standard error. */
final class Terminal {
  private static final int BAR_WIDTH = 40;

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter text;
  private final PrintWriter errors;
  private final boolean interactive;
  private final Interrupt interrupt = new Interrupt();
  private boolean saidFfmpeg;
  private int shownPercent = -1;

  Terminal(InputStream in, OutputStream out, OutputStream errors, boolean interactive) {
    this.in = in;
    this.out = out;
    this.text = new PrintWriter(out, true, StandardCharsets.UTF_8);
    this.errors = new PrintWriter(errors, true, StandardCharsets.UTF_8);
    this.interactive = interactive;
  }

  /**
   * The streams of this process. Not System.out, which would swallow a full disk or a closed pipe.
   */
  static Terminal ofProcess() {
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        System.err,
        isScreen(2));
  }

  /**
   * Whether a file descriptor is a terminal. We ask Linux where we can, because Java's console only
   * tells whether standard input and output both are, and either may carry audio.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isScreen(int descriptor) {
    Path open = Path.of("/proc/self/fd");
    return Files.isDirectory(open)
        ? isScreen(open.resolve(Integer.toString(descriptor)))
        : System.console() != null;
  }

  private static boolean isScreen(Path path) {
    try {
      String device = path.toRealPath().toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException pipeOrMissing) {
      return false;
    }
  }

  /** Whether what is written to an output would show on a screen. */
  boolean shows(Path output) {
    if (output.equals(FileNames.STANDARD)) {
      return out instanceof FileOutputStream && isScreen(1);
    }
    return isScreen(output);
  }

  Interrupt interrupt() {
    return interrupt;
  }

  /** Whether an input is a pipe or a device. */
  boolean isLive(Path input) {
    if (input.equals(FileNames.STANDARD)) {
      return !(in instanceof FileInputStream && Files.isRegularFile(Path.of("/dev/stdin")));
    }
    return FileNames.isStream(input);
  }

  /** Standard input, which is read like a file if it is one. */
  Input input() {
    if (!(in instanceof FileInputStream process)) {
      return Input.of(in);
    }
    return isLive(FileNames.STANDARD)
        ? Input.of(interrupt.live(process.getChannel()))
        : Input.of(process.getChannel());
  }

  /** Standard output, whose header can be mended if it is a file. */
  Output output() {
    return out instanceof FileOutputStream process && isOutputAFile()
        ? Output.of(process.getChannel())
        : Output.of(out);
  }

  /** The {@link FileNames#identity} of standard output if that is a file, and else null. */
  @Nullable Object outputIdentity() {
    return isOutputAFile() ? FileNames.identity(Path.of("/dev/stdout")) : null;
  }

  private boolean isOutputAFile() {
    return out instanceof FileOutputStream && Files.isRegularFile(Path.of("/dev/stdout"));
  }

  PrintWriter text() {
    return text;
  }

  PrintWriter errors() {
    return errors;
  }

  /** Prints a message on one line, even if a file name or a tag in it has line breaks. */
  synchronized void report(String message) {
    clearProgress();
    errors.println("primerate: " + oneLine(message));
  }

  /** Says that ffmpeg is used, the first time that it is. */
  synchronized void noteFfmpeg() {
    if (!saidFfmpeg) {
      saidFfmpeg = true;
      report("using ffmpeg to decode what is not built in; --no-ffmpeg turns that off");
    }
  }

  static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }

  synchronized void showProgress(double fraction) {
    int percent = (int) (100 * Math.min(1, fraction));
    if (interactive && percent != shownPercent) {
      int filled = percent * BAR_WIDTH / 100;
      errors.print(
          "\r[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + percent + "%");
      errors.flush();
      shownPercent = percent;
    }
  }

  synchronized void clearProgress() {
    if (shownPercent >= 0) {
      errors.print("\r" + " ".repeat(BAR_WIDTH + 7) + "\r");
      errors.flush();
      shownPercent = -1;
    }
  }
}
