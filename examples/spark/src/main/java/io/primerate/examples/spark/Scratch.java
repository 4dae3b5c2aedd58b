package io.primerate.examples.spark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The place for a temporary file on this machine's own disk, in a new folder of its own. */
record Scratch(Path file) implements Closeable {
  static Scratch named(String name) throws IOException {
    return new Scratch(Files.createTempDirectory("primerate-").resolve(name));
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
    Files.delete(file.getParent());
  }
}
