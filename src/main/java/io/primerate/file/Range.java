package io.primerate.file;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The part of a whole conversion that is wanted. Both of its ends go to the nearest frame, so
 * ranges that meet in time neither share a frame nor leave one out.
 */
final class Range implements Serializable {
  private static final long serialVersionUID = 1;

  /** A frame that no audio reaches, and whose position in bytes still fits a long. */
  static final long NEVER = 1L << 48;

  static final Range WHOLE = new Range(null, null);

  /** Null stands for the start of the audio. */
  private final @Nullable Duration start;

  /** Null stands for all that follows the start. */
  private final @Nullable Duration duration;

  private Range(@Nullable Duration start, @Nullable Duration duration) {
    this.start = start;
    this.duration = duration;
  }

  Range withStart(Duration start) {
    return new Range(requireNotNegative(start, "start"), duration);
  }

  Range withDuration(Duration duration) {
    return new Range(start, requireNotNegative(duration, "duration"));
  }

  static Duration requireNotNegative(Duration time, String name) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("the " + name + " cannot be negative");
    }
    return time;
  }

  /** The first frame. */
  long first(double rate) {
    return start == null ? 0 : frameAt(seconds(start), rate);
  }

  /** The frame after the last, or {@link #NEVER}. */
  long end(double rate) {
    return duration == null ? NEVER : frameAt(seconds(start).add(seconds(duration)), rate);
  }

  private static BigDecimal seconds(@Nullable Duration time) {
    return time == null
        ? BigDecimal.ZERO
        : BigDecimal.valueOf(time.getSeconds()).add(BigDecimal.valueOf(time.getNano(), 9));
  }

  private static long frameAt(BigDecimal seconds, double rate) {
    BigDecimal frame = seconds.multiply(new BigDecimal(rate)).setScale(0, RoundingMode.HALF_UP);
    return frame.min(BigDecimal.valueOf(NEVER)).longValue();
  }
}
