package io.primerate.internal.files.external;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A running ffmpeg, as the stream of what it writes. The caller's thread empties its output and its
 * log in turns, and only takes bytes that are there. So no other thread is needed, neither pipe can
 * block the other, and an interrupt is always seen.
 */
final class FfmpegProcess extends InputStream {
  private static final long SHORTEST_PAUSE_NANOS = 20_000;
  private static final long LONGEST_PAUSE_NANOS = 10_000_000;

  /** A longer round means that we were suspended ourselves, which is not held against ffmpeg. */
  private static final long LONGEST_ROUND_NANOS = 200_000_000;

  private static final int SECONDS_TO_DIE = 5;

  private final Process process;
  private final Duration patience;
  private final FfmpegLog log = new FfmpegLog();
  private final byte[] logBlock = new byte[1 << 16];

  /**
   * Starts a command in a folder.
   *
   * @param patience how long a read waits for a byte
   */
  FfmpegProcess(List<String> command, Path folder, Duration patience) throws IOException {
    this.patience = patience;
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // The user's settings could colour the log, or have a copy of it written to a file.
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    builder.environment().remove("FFREPORT");
    process = builder.start();
    process.getOutputStream().close();
  }

  /**
   * The program on the PATH, or null. Relative entries are passed over, as uploads may be there.
   */
  static @Nullable Path find() {
    String name = File.separatorChar == '\\' ? "ffmpeg.exe" : "ffmpeg";
    String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
    for (String folder : folders.split(File.pathSeparator, -1)) {
      Path program = programIn(folder, name);
      if (program != null) {
        return program;
      }
    }
    return null;
  }

  private static @Nullable Path programIn(String folder, String name) {
    try {
      Path file = Path.of(folder, name);
      return file.isAbsolute() && Files.isRegularFile(file) && Files.isExecutable(file)
          ? file
          : null;
    } catch (InvalidPathException noFolder) {
      return null;
    }
  }

  /** What ffmpeg has said before the bytes that were last read. */
  FfmpegLog log() {
    return log;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  /** The end only comes once ffmpeg has exited with 0. Any other exit is thrown. */
  @Override
  public int read(byte[] to, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    InputStream output = process.getInputStream();
    long pause = SHORTEST_PAUSE_NANOS;
    for (long waited = 0; waited < patience.toNanos(); ) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted while ffmpeg was decoding");
      }
      long before = System.nanoTime();
      // In this order, no byte and no line that came before the exit can be missed.
      boolean exited = !process.isAlive();
      int ready = output.available();
      boolean spoke = readLog();
      if (ready > 0) {
        return output.read(to, offset, Math.min(length, ready));
      } else if (spoke) {
        pause = SHORTEST_PAUSE_NANOS;
      } else if (exited) {
        return end();
      } else {
        LockSupport.parkNanos(pause);
        pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
      }
      waited += Math.min(System.nanoTime() - before, LONGEST_ROUND_NANOS);
    }
    throw new IOException(
        "ffmpeg gave no audio for " + patience.toSeconds() + " seconds, and was stopped");
  }

  /** Takes in what is waiting in the log's pipe, and tells whether anything was. */
  private boolean readLog() throws IOException {
    InputStream errors = process.getErrorStream();
    int waiting = errors.available();
    for (int left = waiting; left > 0; ) {
      int count = errors.readNBytes(logBlock, 0, Math.min(left, logBlock.length));
      log.append(logBlock, count);
      left = count == 0 ? 0 : left - count;
    }
    return waiting > 0;
  }

  private int end() throws IOException {
    log.endLine();
    if (process.exitValue() != 0) {
      String cause = log.complaints().isEmpty() ? "" : ": " + log.complaints();
      throw new IOException("ffmpeg failed with exit code " + process.exitValue() + cause);
    }
    return -1;
  }

  /** Kills ffmpeg if it still runs, and waits until it is gone, even after an interrupt. */
  @Override
  public void close() {
    // What is called ffmpeg may be a script that has started the real one.
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    boolean interrupted = Thread.interrupted();
    try {
      process.waitFor(SECONDS_TO_DIE, TimeUnit.SECONDS);
    } catch (InterruptedException again) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
