package io.primerate.internal.engine.stage;

/** Empties a {@link Pipeline}, and sets its windows to the place where a stream is to go on. */
public final class Seek {
  private Seek() {}

  /**
   * Jumps ahead to an output, and returns the input from which to push. If that is not beyond the
   * input so far, or if a stage depends on all of the past, it returns -1 and changes nothing.
   */
  public static <A> long ahead(Pipeline<A> pipeline, long output, long pushed) {
    for (Stage<A> stage : pipeline.stages) {
      if (stage.isRecursive()) {
        return -1;
      }
    }
    // Tried on a copy, since it only then turns out how far back the filters reach.
    return to(pipeline.copy(), output) > pushed ? to(pipeline, output) : -1;
  }

  /**
   * Goes to an output, and returns the input from which to push. A recursive stage takes all input
   * up to frame 0 to be equal, and starts early enough to settle on it.
   */
  static <A> long to(Pipeline<A> pipeline, long output) {
    long needed = output;
    for (int k = pipeline.stages.size() - 1; k >= 0; k--) {
      Stage<A> stage = pipeline.stages.get(k);
      long first = stage.isRecursive() ? Math.min(needed, lastSettled(pipeline, k)) : needed;
      first = stage.canSkip() ? first : stage.outputEnd(stage.inputEnd(first + 1) - 1);
      pipeline.windows.get(k + 1).restart(needed, first, first);
      stage.settle();
      needed = stage.inputStart(first);
    }
    pipeline.input().restart(needed, needed);
    return needed;
  }

  /**
   * The latest output at which a recursive stage can start, and still have settled when the first
   * input after frame 0 reaches it.
   */
  private static long lastSettled(Pipeline<?> pipeline, int index) {
    long last = 0;
    for (int k = 0; k <= index; k++) {
      last = pipeline.stages.get(k).outputEnd(last) - 1;
    }
    // An earlier stage leaves images on a constant, which take a while to settle too.
    return last - (index == 0 ? 0 : pipeline.stages.get(index).settlingOutputs());
  }
}
