package io.primerate.sound;

/**
 * Tells a true length from the placeholder of a writer that could not go back to its header. The
 * JDK's writers and clips trust the length that we declare, and cope well with none, so a length in
 * doubt is not passed on.
 */
final class DeclaredLength {
  /** Anything shorter is taken at its word, so that a file read over a network keeps its length. */
  private static final long HUGE_BYTES = 500_000_000;

  /** Years of audio: what is left of {@code Long.MAX_VALUE} after a division by some frame size. */
  private static final long ENDLESS_FRAMES = 1L << 48;

  /** Writers stay below a field's limit by a header, a frame or a round number up to this. */
  private static final long BELOW_LIMIT = 1 << 17;

  private static final long SOX_AIFF_BYTES = 0x7F00_0000L;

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
    if (isUsualPlaceholder(bytes, frameSize) || isUsualPlaceholder(frames, 1)) {
      return true;
    }
    boolean fitsHeader = bytes < 1L << Integer.SIZE;
    boolean tooLongToShow = shown > Integer.MAX_VALUE - BELOW_LIMIT;
    return showsFile && fitsHeader && !tooLongToShow;
  }

  private static boolean isUsualPlaceholder(long size, int unit) {
    return isJustBelow(size, 1L << 31, BELOW_LIMIT)
        || isJustBelow(size, 1L << 32, BELOW_LIMIT)
        || isJustBelow(size, SOX_AIFF_BYTES, unit);
  }

  private static boolean isJustBelow(long size, long limit, long distance) {
    return size <= limit && size > limit - distance;
  }
}
