package io.primerate.file;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A file that could not be converted, for a reason that a program may want to act on. A damaged or
 * unreadable input throws other {@link IOException}s.
 */
public final class ConversionException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why. More may be added. */
  public enum Reason {
    /** The input is of no type that is read. */
    UNKNOWN_TYPE,
    /** A codec is needed that {@code primerate-cli.jar} has, and this class path does not. */
    NO_CODEC,
    /** The input was described as raw samples, but has a header. */
    NOT_RAW,
    /** The input is named like raw samples, but was not described. */
    RAW_UNDESCRIBED,
    /** The target or the options cannot be met for this input. */
    TARGET,
    /** The output could not be written. The cause says why. */
    OUTPUT,
    /** The audio is longer or larger than the converter's limits, or than memory, allow. */
    LIMIT
  }

  /** What {@link #reason()} gives. */
  private final Reason reason;

  ConversionException(Reason reason, @Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  static ConversionException unmet(IllegalArgumentException cause) {
    return new ConversionException(Reason.TARGET, cause.getMessage(), cause);
  }

  /** {@return why the file was not converted} */
  public Reason reason() {
    return reason;
  }
}
