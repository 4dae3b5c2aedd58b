package io.primerate.internal.files.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Says that neither our own readers nor anyone else's decoders could open an input. */
public final class NoDecoder extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean lacksCodecs;

  /** Takes the whole message for the user. */
  public NoDecoder(String message, boolean lacksCodecs, @Nullable Throwable cause) {
    super(message, cause);
    this.lacksCodecs = lacksCodecs;
  }

  /** Whether our own reader would do, if the codec libraries were on the class path. */
  public boolean lacksCodecs() {
    return lacksCodecs;
  }
}
