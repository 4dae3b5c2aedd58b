package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * Counts the frames that go into a stream and come out of it, and tells how many can be pulled or
 * have to be pushed. It only calculates, and touches no sample.
 */
public final class FrameCounter {
  private static final long UNKNOWN = Long.MIN_VALUE;

  private final Pipeline<?> pipeline;
  private final Timebase timebase;
  private final int leadIn;
  private long pushed;
  private long pulled;
  private boolean flushed;

  /** The outputs below this can be given from the input so far. It is worked out when needed. */
  private long ready = UNKNOWN;

  /** A counter for a stream whose output starts with {@code leadIn} frames of silence. */
  public FrameCounter(Pipeline<?> pipeline, Timebase timebase, int leadIn) {
    this.pipeline = pipeline;
    this.timebase = timebase;
    this.leadIn = leadIn;
  }

  /** Sets the counts, and whether the input has ended. */
  public void set(long input, long output, boolean ended) {
    pushed = input;
    pulled = output;
    flushed = ended;
    ready = UNKNOWN;
  }

  /** Notes that the ratio has changed, and with it the outputs that the input so far gives. */
  public void ratioChanged() {
    ready = UNKNOWN;
  }

  /** Counts input. */
  public void countInput(int frames) {
    set(pushed + frames, pulled, flushed);
  }

  /** Counts output. */
  public void countOutput(int frames) {
    pulled += frames;
  }

  /** Ends the input, so that the output gets its exact length. */
  public void flush() {
    set(pushed, pulled, true);
  }

  /** Whether the input has ended. */
  public boolean isFlushed() {
    return flushed;
  }

  /** The frames of silence that come before output 0. */
  public int leadIn() {
    return leadIn;
  }

  /** The number of the next frame of input. */
  public long pushed() {
    return pushed;
  }

  /** The number of the next frame of output, which is negative during the leading silence. */
  public long pulled() {
    return pulled;
  }

  /** The frames that can be pulled now. */
  public long available() {
    if (ready == UNKNOWN) {
      ready = flushed ? timebase.outputsBefore(pushed) : readyAfter(pushed);
    }
    return Math.max(0, ready - pulled);
  }

  /** The frames that could be pulled after {@code input} more were pushed. */
  public long availableAfter(long input) {
    return flushed ? available() : Math.max(0, readyAfter(pushed + input) - pulled);
  }

  private long readyAfter(long input) {
    long computable = Math.max(0, pipeline.outputEnd(input));
    Ratio pace = pace();
    return pace == null ? computable : Math.min(computable, pace.ceil(input) - leadIn);
  }

  /**
   * The ratio at which the output has to keep pace with the input, or null. A stream with leading
   * silence keeps pace even if a block is ready sooner, until its ratio is changed.
   */
  private @Nullable Ratio pace() {
    return leadIn > 0 ? timebase.unchangedRatio() : null;
  }

  /**
   * The frames that could be pulled after {@code input} more were pushed and the input was flushed.
   */
  public long owedAfter(long input) {
    return Math.max(0, timebase.outputsBefore(pushed + input) - pulled);
  }

  /** The length of the output for a whole stream of {@code input} frames. */
  public long lengthOf(long input) {
    return leadIn + timebase.outputsBefore(input);
  }

  /** The fewest frames to push before {@code output} frames can be pulled. */
  public long inputFor(long output) {
    if (flushed || output == 0) {
      return 0;
    }
    long end = pulled + output > 0 ? pipeline.inputEnd(pulled + output) : 0;
    Ratio pace = pace();
    if (pace != null) {
      end = Math.max(end, Ratio.floor(pulled + output + leadIn - 1, pace.down(), pace.up()) + 1);
    }
    return Math.max(0, end - pushed);
  }
}
