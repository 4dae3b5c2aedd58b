package io.primerate.internal.files.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written aside, and only moved into place once it is whole. */
public final class FileDestination extends Destination {
  private final SeekableByteChannel channel;
  private final Path part;
  private final Path target;
  private final boolean replace;
  private boolean moved;

  private FileDestination(SeekableByteChannel channel, Path part, Path target, boolean replace)
      throws IOException {
    super(channel);
    this.channel = channel;
    this.part = part;
    this.target = target;
    this.replace = replace;
  }

  /** Opens a path for writing. A pipe or a device is written directly. */
  public static Destination open(Path path, boolean replace) throws IOException {
    boolean taken = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    boolean exists = taken && Files.exists(path);
    if (exists && Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "it is a folder");
    } else if (exists && !Files.isRegularFile(path)) {
      return ofDevice(path);
    } else if (taken && !replace) {
      throw new FileAlreadyExistsException(path.toString());
    }
    Path target = exists ? path.toRealPath() : path.toAbsolutePath();
    // In the same folder, so that the move is atomic. Not createTempFile, whose permissions would
    // shut everyone else out of the result.
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path part = target.resolveSibling(".primerate-" + unique + ".part");
    SeekableByteChannel channel =
        Files.newByteChannel(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    return new FileDestination(channel, part, target, replace && taken);
  }

  @Override
  void commit() throws IOException {
    // Waiting for the disk takes longer than converting a short file, so we only do it where a
    // crash could otherwise cost the file that is being replaced.
    if (replace && channel instanceof FileChannel file) {
      file.force(false);
    }
    channel.close();
    if (replace) {
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(part, old.readAttributes().permissions());
      }
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } else {
      Files.move(part, target);
    }
    moved = true;
  }

  /** Removes a file that was not committed. */
  @Override
  public void close() throws Failure {
    if (!moved) {
      try {
        channel.close();
        Files.deleteIfExists(part);
      } catch (IOException e) {
        throw new Failure(e);
      }
    }
  }
}
