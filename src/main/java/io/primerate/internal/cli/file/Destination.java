package io.primerate.internal.cli.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import org.jspecify.annotations.Nullable;

/**
 * Where output goes. A file is written aside and only moved into place by {@link #commit}; pipes
 * and devices are written directly. Every failure is a {@link Failure}.
 */
public final class Destination implements Closeable {
  /** A failure of the output, as opposed to one of the input. */
  public static final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    private Failure(IOException cause) {
      super(cause);
    }
  }

  private record Aside(Path part, FileChannel channel, Path target, boolean replace) {}

  private interface Action {
    void run() throws IOException;
  }

  private final OutputStream out;
  private final @Nullable Aside aside;

  private Destination(OutputStream out, @Nullable Aside aside) {
    this.out = out;
    this.aside = aside;
  }

  /**
   * Opens a path for writing.
   *
   * @param standardOutput what {@link FileNames#STANDARD} stands for
   */
  public static Destination open(Path path, boolean replace, OutputStream standardOutput)
      throws Failure {
    try {
      if (path.equals(FileNames.STANDARD)) {
        return new Destination(standardOutput, null);
      } else if (isStream(path)) {
        return new Destination(Files.newOutputStream(path, StandardOpenOption.WRITE), null);
      } else if (Files.isDirectory(path)) {
        throw new FileSystemException(null, null, "it is a folder");
      } else if (!replace && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new FileAlreadyExistsException(null);
      }
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      Path part = PartFiles.createBeside(target);
      FileChannel channel = FileChannel.open(part, StandardOpenOption.WRITE);
      return new Destination(
          Channels.newOutputStream(channel), new Aside(part, channel, target, replace));
    } catch (IOException e) {
      throw new Failure(e);
    }
  }

  /** Whether a path is standard output, a pipe or a device. */
  public static boolean isStream(Path path) {
    return path.equals(FileNames.STANDARD)
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
  }

  /** Appends the start of an array. */
  public void write(byte[] bytes, int length) throws Failure {
    attempt(() -> out.write(bytes, 0, length));
  }

  boolean canRewrite() {
    return aside != null;
  }

  void rewriteStart(byte[] bytes) throws Failure {
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    while (aside != null && rest.hasRemaining()) {
      FileChannel channel = aside.channel;
      attempt(() -> channel.write(rest, rest.position()));
    }
  }

  /** Declares the output whole. */
  public void commit() throws Failure {
    Aside file = aside;
    attempt(file == null ? out::flush : () -> moveIntoPlace(file));
  }

  private static void moveIntoPlace(Aside file) throws IOException {
    file.channel.force(false);
    file.channel.close();
    if (!file.replace) {
      Files.move(file.part, file.target);
      return;
    }
    PosixFileAttributeView old =
        Files.getFileAttributeView(file.target, PosixFileAttributeView.class);
    if (old != null && Files.exists(file.target)) {
      Files.setPosixFilePermissions(file.part, old.readAttributes().permissions());
    }
    Files.move(file.part, file.target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes a file that was not committed. */
  @Override
  public void close() throws Failure {
    try {
      attempt(out::close);
    } finally {
      if (aside != null) {
        PartFiles.discard(aside.part);
      }
    }
  }

  private static void attempt(Action action) throws Failure {
    try {
      action.run();
    } catch (IOException e) {
      throw new Failure(e);
    }
  }
}
