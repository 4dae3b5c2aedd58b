package io.primerate.internal.engine.pcm;

/**
 * The sizes that a program puts into a header when it writes to a pipe, and so cannot go back to
 * put in the real one. They lie near the limit of a signed or an unsigned field of 32 bits.
 *
 * <p>The reader of a file can check a size against the bytes that follow, so it doubts every
 * {@linkplain #isPossible possible} placeholder. A stream may offer no such check, and only loses
 * its length for a {@linkplain #isUsual usual} one.
 */
public final class PlaceholderSizes {
  /** Most writers stay below a field's limit by a header, a frame or a round number up to this. */
  public static final long USUAL_MARGIN = 1 << 17;

  private static final long SIGNED_LIMIT = 1L << 31;
  private static final long UNSIGNED_LIMIT = 1L << 32;

  /** SoX stays so far below the signed limit in an AIFF, which is the furthest of any writer. */
  private static final long WIDEST_MARGIN = 1 << 24;

  /** A writer may add the size of its header to the signed limit. */
  private static final long HEADER_BYTES = 256;

  private PlaceholderSizes() {}

  /** Whether a size lies anywhere in the ranges in which placeholders are found. */
  public static boolean isPossible(long size) {
    return (size >= SIGNED_LIMIT - WIDEST_MARGIN && size <= SIGNED_LIMIT + HEADER_BYTES)
        || size >= UNSIGNED_LIMIT - WIDEST_MARGIN;
  }

  /** Whether a size is what a common writer leaves, rounded down to a multiple of {@code unit}. */
  public static boolean isUsual(long size, int unit) {
    return isJustBelow(size, SIGNED_LIMIT, USUAL_MARGIN)
        || isJustBelow(size, UNSIGNED_LIMIT, USUAL_MARGIN)
        || isJustBelow(size, SIGNED_LIMIT - WIDEST_MARGIN, unit);
  }

  private static boolean isJustBelow(long size, long limit, long distance) {
    return size <= limit && size > limit - distance;
  }
}
