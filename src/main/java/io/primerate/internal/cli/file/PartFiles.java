package io.primerate.internal.cli.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** The files that are being written aside. An interrupt removes them all. */
final class PartFiles {
  private static final Set<Path> OPEN = new HashSet<>();
  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(PartFiles::discardAll));
  }

  private PartFiles() {}

  /** In the same folder, so that the final move is atomic. */
  static synchronized Path createBeside(Path target) throws IOException {
    if (exiting) {
      throw new InterruptedIOException("interrupted");
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    // Not createTempFile, whose permissions would shut everyone else out of the result.
    Path part = Files.createFile(target.resolveSibling(".primerate-" + unique + ".part"));
    OPEN.add(part);
    return part;
  }

  /** Deletes a part that is still there, and tells whether that worked. */
  static synchronized boolean discard(Path part) {
    OPEN.remove(part);
    try {
      Files.deleteIfExists(part);
      return true;
    } catch (IOException e) {
      // The failure that led here is the one to report.
      return false;
    }
  }

  private static synchronized void discardAll() {
    exiting = true;
    List.copyOf(OPEN).forEach(PartFiles::discard);
  }
}
