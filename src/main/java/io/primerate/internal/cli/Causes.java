package io.primerate.internal.cli;

import io.primerate.internal.cli.file.Destination;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts failures into words. */
final class Causes {
  private Causes() {}

  /** The cause alone: the file system's exceptions give only a path as their message. */
  static String of(Throwable failure) {
    if (failure instanceof Destination.Failure && failure.getCause() != null) {
      return of(failure.getCause());
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "it already exists; --force replaces it";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? failure.toString() : reason;
  }
}
