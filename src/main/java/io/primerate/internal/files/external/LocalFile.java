package io.primerate.internal.files.external;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.CopyTooLarge;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An input as a file for other people's decoders, alone in a temporary folder that only its owner
 * can enter. It is a link to the user's file, or else a copy of the bytes. Its name is ours, so the
 * user's name can never be taken for an option or a protocol, or decide on the type.
 */
final class LocalFile implements Closeable {
  private final Path folder;
  private final Path path;

  /** Makes the folder, with no file in it yet. The suffix is a dot and an extension. */
  LocalFile(String suffix) throws IOException {
    try {
      folder = Files.createTempDirectory("primerate-").toAbsolutePath();
    } catch (IOException e) {
      throw new IOException(
          "its decoder needs a temporary file, and none can be made in "
              + System.getProperty("java.io.tmpdir"),
          e);
    }
    path = folder.resolve("input" + suffix);
  }

  /** Makes the file stand for the bytes from their position on, or for all of the user's file. */
  void fill(ByteSource bytes, long mostCopiedBytes) throws IOException {
    if (!linkTo(bytes.path())) {
      copy(bytes, mostCopiedBytes);
      bytes.throwIfFailed();
    }
  }

  private boolean linkTo(@Nullable Path original) {
    if (original == null || !original.getFileSystem().equals(path.getFileSystem())) {
      return false;
    }
    try {
      Files.createSymbolicLink(path, original.toRealPath());
      return true;
    } catch (IOException | UnsupportedOperationException noLinksHere) {
      return false;
    }
  }

  private void copy(InputStream bytes, long most) throws IOException {
    byte[] block = new byte[1 << 16];
    long copied = 0;
    try (OutputStream out = Files.newOutputStream(path)) {
      for (int count = bytes.read(block); count >= 0; count = bytes.read(block)) {
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException("interrupted while the input was copied");
        }
        copied += count;
        if (copied > most) {
          throw new CopyTooLarge(most);
        }
        out.write(block, 0, count);
      }
    }
  }

  Path folder() {
    return folder;
  }

  Path path() {
    return path;
  }

  /**
   * Removes the file and its folder, and tells whether that worked. Except on Windows, a decoder
   * that has the file open goes on reading it, and even a killed JVM then leaves nothing behind.
   */
  boolean remove() {
    try {
      Files.deleteIfExists(path);
      Files.deleteIfExists(folder);
      return true;
    } catch (IOException stillInUse) {
      return false;
    }
  }

  @Override
  public void close() {
    remove();
  }
}
