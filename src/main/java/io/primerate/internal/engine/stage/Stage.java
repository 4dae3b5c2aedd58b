package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Scratch;

/**
 * One step of a conversion. Frames are numbered from the start of the stream, on each side at its
 * own rate, and frame 0 is the same instant everywhere; a filter's ringing before that instant has
 * negative numbers. An output depends on its number alone, never on how the stream is cut into
 * calls.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public interface Stage<A> {
  /** The inputs below this number are enough for the outputs below {@code outputEnd}. */
  long inputEnd(long outputEnd);

  /** The outputs below this number can be computed from the inputs below {@code inputEnd}. */
  long outputEnd(long inputEnd);

  /** The earliest input that this output and later ones need. */
  long inputStart(long output);

  /** The most that an output waits for input after its own instant, in input frames. */
  double lookAhead();

  /** The samples that the stage may read before and after the rows of its input. */
  default int inputMargin() {
    return 0;
  }

  /** The number of rows in which it needs its input; see {@link Frames}. */
  default int inputRows() {
    return 1;
  }

  /** The number of rows in which it writes its output fastest. It can write to any number. */
  default int outputRows() {
    return 1;
  }

  /** The frames that it needs at once to be fast, if those are more than usual. */
  default int shortestBlock() {
    return 0;
  }

  /** Whether it can begin at any output, without computing those before. */
  default boolean canSkip() {
    return true;
  }

  /**
   * Appends outputs until {@code end} is reached or passed. The caller has made sure that the
   * inputs are there.
   */
  void run(Window<A> in, Window<A> out, long end, Scratch<A> scratch);

  /** A stage for one more stream, in the same state. One without state serves all streams. */
  default Stage<A> copy() {
    return this;
  }

  /** Whether an output depends on all earlier input, as that of an IIR does. */
  default boolean isRecursive() {
    return false;
  }

  /** Makes a recursive stage treat its next input as if that value had always been there. */
  default void settle() {}

  /** The outputs after which an error in the state of a recursive stage has died down. */
  default long settlingOutputs() {
    return 0;
  }

  /** Forgets the stream. */
  default void reset() {}
}
