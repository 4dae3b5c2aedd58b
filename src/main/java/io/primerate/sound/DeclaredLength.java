package io.primerate.sound;

import io.primerate.internal.engine.pcm.PlaceholderSizes;

/**
 * Tells a true length from the placeholder of a writer that could not go back to its header. The
 * JDK's writers and clips trust the length that we declare, and cope well with none, so a length in
 * doubt is not passed on.
 */
final class DeclaredLength {
  /** Anything shorter is taken at its word, so that a file read over a network keeps its length. */
  private static final long HUGE_BYTES = 500_000_000;

  /**
   * A length of years. Streams without an end declare {@code Long.MAX_VALUE}, or that divided by a
   * frame size.
   */
  private static final long ENDLESS_FRAMES = 1L << 48;

  private DeclaredLength() {}

  /** Whether a source that declares so many frames probably ends somewhere else. */
  static boolean isPlaceholder(long frames, int frameSize, Source source) {
    if (frames >= ENDLESS_FRAMES) {
      return true;
    }
    long bytes = frames * frameSize;
    if (bytes < HUGE_BYTES) {
      return false;
    }
    // Only a stream that supports mark shows how much a file really holds. The JDK's readers of
    // float and extensible WAV do not, and their available() merely repeats the header.
    boolean showsFile = source.markSupported();
    long shown = showsFile ? source.available() : 0;
    if (shown >= bytes) {
      return false;
    }
    // WAV and AU count bytes. AIFF counts frames, and so do programs that make their own streams.
    if (PlaceholderSizes.isUsual(bytes, frameSize) || PlaceholderSizes.isUsual(frames, 1)) {
      return true;
    }
    boolean fitsHeader = bytes < 1L << Integer.SIZE;
    boolean tooLongToShow = shown > Integer.MAX_VALUE - PlaceholderSizes.USUAL_MARGIN;
    return showsFile && fitsHeader && !tooLongToShow;
  }
}
