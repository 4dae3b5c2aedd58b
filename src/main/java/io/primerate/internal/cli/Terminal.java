package io.primerate.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The three standard streams. Messages and the progress bar share the last. */
final class Terminal {
  private static final int BAR_WIDTH = 40;

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter text;
  private final PrintWriter errors;
  private final boolean interactive;
  private int shownPercent = -1;

  Terminal(InputStream in, OutputStream out, OutputStream errors, boolean interactive) {
    this.in = in;
    this.out = out;
    this.text = new PrintWriter(out, true, StandardCharsets.UTF_8);
    this.errors = new PrintWriter(errors, true, StandardCharsets.UTF_8);
    this.interactive = interactive;
  }

  static Terminal of(InputStream in, OutputStream out, OutputStream errors) {
    return new Terminal(in, out, errors, errorsGoToAScreen());
  }

  /** Java's console only speaks for standard input and output, which may carry the audio. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean errorsGoToAScreen() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  InputStream in() {
    return in;
  }

  OutputStream out() {
    return out;
  }

  PrintWriter text() {
    return text;
  }

  PrintWriter errors() {
    return errors;
  }

  /** One line, whatever a file name or a header holds. */
  synchronized void report(String message) {
    clearProgress();
    errors.println("primerate: " + message.replaceAll("\\p{Cc}+", " "));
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
