package io.primerate.file;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long and how large the converted audio may be. */
final class OutputLimits implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long NOT_SET = -1;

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
}
