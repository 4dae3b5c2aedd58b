package io.primerate.internal.files.io;

import java.io.IOException;

/**
 * How a reader says that it knows the container, but has no decoder for the encoding in it. It may
 * throw this from anywhere in {@link FileFormat#read}, however far it has read. The whole input is
 * then offered to the decoders that are not ours.
 */
public final class UnknownEncoding extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes words that complete "it is ...", such as "GSM 6.10 in WAV" or "AAC in Matroska". */
  public UnknownEncoding(String description) {
    super(description);
  }
}
