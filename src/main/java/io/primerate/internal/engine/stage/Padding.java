package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.kernel.Scratch;

/**
 * Feeds a {@link Pipeline} what lies beyond the ends of the signal: silence, or else the first and
 * the last frame, held for ever.
 */
public final class Padding {
  private final boolean holds;

  /** Whether the next frame is the first, which will have to fill the time before it. */
  private boolean awaitsFirst;

  /** With {@code holds}, the first and the last frame take the place of silence. */
  public Padding(boolean holds) {
    this.holds = holds;
  }

  /** An independent copy in the same state. */
  public Padding copy() {
    Padding copy = new Padding(holds);
    copy.awaitsFirst = awaitsFirst;
    return copy;
  }

  /** Sets a pipeline to the start of a stream. */
  public void start(Pipeline<?> pipeline) {
    startInSilence(pipeline);
    awaitsFirst = holds && !pipeline.stages.isEmpty();
    if (awaitsFirst) {
      // The first frame is written far back, and then repeated up to its own place.
      Seek.to(pipeline, 0);
    }
  }

  private static <A> void startInSilence(Pipeline<A> pipeline) {
    long start = 0;
    for (int k = 0; k < pipeline.stages.size(); k++) {
      Stage<A> stage = pipeline.stages.get(k);
      stage.reset();
      // Earlier outputs see nothing but the silence before the signal.
      long next = k == pipeline.stages.size() - 1 && stage.canSkip() ? 0 : stage.outputEnd(start);
      pipeline.windows.get(k).restart(stage.inputStart(next), start);
      start = next;
    }
    pipeline.output().restart(0, start);
  }

  /** Notes that the stream has jumped over its start. */
  public void skipStart() {
    awaitsFirst = false;
  }

  /** How many of these frames may be written before {@link #afterInput} has to be called. */
  public int limit(int frames) {
    return awaitsFirst ? 1 : frames;
  }

  /** Repeats the frame that was just written, if it is the first and has to be held. */
  public <A> void afterInput(Pipeline<A> pipeline, Scratch<A> scratch) {
    Window<A> input = pipeline.input();
    while (awaitsFirst && input.end() < 1) {
      int count = pipeline.admit((int) Math.min(pipeline.block(), 1 - input.end()), scratch);
      input.append(input.end() + count, true);
    }
    awaitsFirst = false;
  }

  /** After the end of the signal, adds up to a block of the input that these outputs still lack. */
  public void extend(Pipeline<?> pipeline, long outputEnd) {
    Window<?> input = pipeline.input();
    long needed = pipeline.inputEnd(outputEnd);
    if (needed > input.end()) {
      input.append(Math.min(needed, input.end() + pipeline.block()), holds);
    }
  }
}
