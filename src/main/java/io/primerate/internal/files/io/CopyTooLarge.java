package io.primerate.internal.files.io;

import java.io.IOException;

/** Says that a stream had to be copied to a file for its decoder, and passed the limit for that. */
public final class CopyTooLarge extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes the limit in bytes. */
  public CopyTooLarge(long limit) {
    super(
        "its decoder needs a copy of the stream, which is larger than the limit of "
            + (limit >> 20)
            + " MiB");
  }
}
