package io.primerate.internal.files.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** A file that is written aside, and only moved into place once it is whole. */
public final class FileDestination extends Destination {
  private final PartFile part;
  private final Path target;
  private final boolean replace;

  /** Those of the file that is replaced, if there is one and its file system has them. */
  private final @Nullable AccessRights rights;

  private FileDestination(
      PartFile part, Path target, boolean replace, @Nullable AccessRights rights)
      throws IOException {
    super(part.channel());
    this.part = part;
    this.target = target;
    this.replace = replace;
    this.rights = rights;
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
    AccessRights rights = exists ? AccessRights.of(target) : null;
    PartFile part =
        rights == null ? PartFile.beside(target) : PartFile.beside(target, rights.ownerOnly());
    try {
      return new FileDestination(part, target, replace && taken, rights);
    } catch (IOException e) {
      part.close();
      throw e;
    }
  }

  @Override
  void commit() throws IOException {
    // Waiting for the disk takes longer than converting a short file, so we only do it where a
    // crash could otherwise cost the file that is being replaced.
    if (replace && part.channel() instanceof FileChannel file) {
      file.force(false);
    }
    if (!part.isLocked()) {
      part.channel().close();
    }
    if (rights != null) {
      rights.giveTo(part.path());
    }
    if (replace) {
      Files.move(
          part.path(), target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } else {
      Files.move(part.path(), target);
      closeNewFile();
    }
  }

  /** A network file system may only report a failed write when the file is closed. */
  private void closeNewFile() throws IOException {
    try {
      part.channel().close();
    } catch (IOException e) {
      Files.deleteIfExists(target);
      throw e;
    }
  }

  /** Removes a file that was not committed. */
  @Override
  public void close() throws Failure {
    try {
      part.close();
    } catch (IOException e) {
      throw new Failure(e);
    }
  }
}
