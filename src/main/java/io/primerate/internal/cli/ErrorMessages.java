package io.primerate.internal.cli;

import io.primerate.file.ConversionException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Puts failures into words. */
final class ErrorMessages {
  private ErrorMessages() {}

  /**
   * Why something failed, without the file's name. The JDK's exceptions for files have only a path
   * as their message, so those get words here.
   */
  static String of(Throwable failure) {
    if (failure instanceof ConversionException refusal) {
      return withRemedy(refusal);
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "it already exists; --force replaces it, and --skip-existing leaves it";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? failure.toString() : reason;
  }

  private static String withRemedy(ConversionException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return switch (refusal.reason()) {
      case OUTPUT -> of(Objects.requireNonNull(refusal.getCause()));
      case NO_CODEC -> message + "; run the same command with 'java -jar primerate-cli.jar'";
      case NOT_RAW -> message + "; leave --in-rate out, and give the new rate with --rate";
      case RAW_UNDESCRIBED -> "raw samples have no header; describe them with --in-rate";
      case UNKNOWN_TYPE, TARGET, LIMIT -> message;
    };
  }
}
