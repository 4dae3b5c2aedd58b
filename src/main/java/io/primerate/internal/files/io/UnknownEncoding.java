package io.primerate.internal.files.io;

import java.io.IOException;

/**
 * How a reader says that it knows the container, but has no decoder for the encoding in it. It may
 * throw this from anywhere in {@link FileFormat#read}, however far it has read. The whole input is
 * then offered to the decoders that are not ours.
 */
public final class UnknownEncoding extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean lacksCodecs;

  /** Takes words that complete "it is ...", such as "GSM 6.10 in WAV" or "AAC in Matroska". */
  public UnknownEncoding(String description) {
    this(description, false);
  }

  /** The same, for an encoding that we may have a decoder for in a library that is missing. */
  public UnknownEncoding(String description, boolean lacksCodecs) {
    super(description);
    this.lacksCodecs = lacksCodecs;
  }

  /** Whether our own reader would do, if the codec libraries were on the class path. */
  public boolean lacksCodecs() {
    return lacksCodecs;
  }
}
