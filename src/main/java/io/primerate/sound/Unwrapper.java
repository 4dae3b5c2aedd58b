package io.primerate.sound;

import java.io.IOException;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link ConvertedStream} inside another stream, such as the JDK's mu-law encoder. No
 * stream tells what it wraps, but nearly each passes {@code available} or {@code markSupported} on
 * to it, and ours reports here when it is asked.
 */
final class Unwrapper {
  private static final ThreadLocal<Unwrapper> SEARCH = new ThreadLocal<>();

  private @Nullable ConvertedStream found;

  private Unwrapper() {}

  /** The outermost of our streams that this one is or reads from, or null. */
  @SuppressWarnings("ReturnValueIgnored")
  static @Nullable ConvertedStream find(AudioInputStream stream) {
    Unwrapper search = new Unwrapper();
    SEARCH.set(search);
    try {
      stream.available();
      stream.markSupported();
    } catch (IOException | RuntimeException cannotTell) {
      // The JDK's writers never ask, so programs get by with streams that cannot answer.
      return search.found;
    } finally {
      SEARCH.remove();
    }
    return search.found;
  }

  static void report(ConvertedStream stream) {
    Unwrapper search = SEARCH.get();
    if (search != null && search.found == null) {
      search.found = stream;
    }
  }
}
