package io.primerate.sound;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A failure that came after part of a request was filled. That part is returned first, so that no
 * audio is lost, and the next read throws the failure.
 */
final class HeldFailure {
  private @Nullable Throwable held;

  void hold(Throwable failure) {
    held = failure;
  }

  boolean isHeld() {
    return held != null;
  }

  void drop() {
    held = null;
  }

  /** Throws the failure, if there is one, and forgets it. */
  void passOn() throws IOException {
    Throwable thrown = held;
    held = null;
    if (thrown instanceof IOException checked) {
      throw checked;
    } else if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (thrown instanceof Error error) {
      throw error;
    }
  }
}
