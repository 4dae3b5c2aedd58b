package io.primerate.file;

import io.primerate.PcmFormat;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long and how large the converted audio may be. */
final class OutputLimits implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long NOT_SET = -1;
  private static final int DEFAULT_MEMORY = 1 << 30;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** A result in memory exists twice for a moment, and the program needs some room too. */
  private static final double SHARE_OF_HEAP = 0.4;

  /**
   * How much of a stream is copied to disk under a limit, while its audio cannot be measured. That
   * cannot follow from the limit, since a short recording may come with a large video.
   */
  static final long MOST_UNMEASURED_BYTES = 1 << 30;

  static final OutputLimits DEFAULT = new OutputLimits(null, NOT_SET);

  private final @Nullable Duration maxDuration;
  private final long maxBytes;

  private OutputLimits(@Nullable Duration maxDuration, long maxBytes) {
    this.maxDuration = maxDuration;
    this.maxBytes = maxBytes;
  }

  OutputLimits withMaxDuration(Duration limit) {
    return new OutputLimits(Range.requireNotNegative(limit, "limit"), maxBytes);
  }

  OutputLimits withMaxBytes(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("the limit cannot be negative");
    }
    return new OutputLimits(maxDuration, limit);
  }

  /** Whether the caller has set a limit. */
  boolean isSet() {
    return maxDuration != null || maxBytes != NOT_SET;
  }

  /** Refuses so many frames if they are beyond a limit that the caller has set. */
  void require(long frames, PcmFormat format) throws ConversionException {
    // The last frame may reach beyond the limit, since lengths are rounded up to whole frames.
    if (maxDuration != null && frames > 0 && frames - 1 >= inFrames(maxDuration, format)) {
      throw refusal("the audio is longer than the limit of " + Range.inWords(maxDuration), null);
    } else if (maxBytes != NOT_SET && frames > maxBytes / format.frameSize()) {
      throw refusal("the samples are larger than the limit of " + maxBytes + " bytes", null);
    }
  }

  private static double inFrames(Duration time, PcmFormat format) {
    return time.getSeconds() * format.rate() + time.getNano() * format.rate() / 1e9;
  }

  /** The most bytes that a result in memory may have. */
  int memoryBytes() {
    return (int) Math.min(heapBytes(), maxBytes == NOT_SET ? DEFAULT_MEMORY : LARGEST_ARRAY);
  }

  private static long heapBytes() {
    return (long) (Runtime.getRuntime().maxMemory() * SHARE_OF_HEAP);
  }

  /** The refusal of a result that is larger than {@link #memoryBytes}, or than the free heap. */
  ConversionException tooLargeForMemory(@Nullable Throwable cause) {
    boolean byDefault = memoryBytes() == DEFAULT_MEMORY;
    return refusal(
        "the result is too large for memory, where the limit is "
            + (memoryBytes() >> 20)
            + " MiB"
            + (byDefault ? " unless withMaxBytes raises it" : "")
            + (memoryBytes() == heapBytes() ? " with this heap, or less if that is in use" : "")
            + "; write a file, read blocks or take a range",
        cause);
  }

  static ConversionException refusal(String message, @Nullable Throwable cause) {
    return new ConversionException(ConversionException.Reason.LIMIT, message, cause);
  }
}
