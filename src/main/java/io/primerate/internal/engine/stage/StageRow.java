package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/**
 * The stages of one stream with the windows between them. Window k feeds stage k, and the last one
 * holds the output.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
final class StageRow<A> {
  private final List<Stage<A>> stages = new ArrayList<>();
  private final List<Window<A>> windows = new ArrayList<>();
  private final long[] marks;

  StageRow(Chain<A> chain, int channels) {
    this(chain.stages());
    int rows = 1;
    for (Stage<A> stage : stages) {
      windows.add(
          new Window<>(chain.precision(), channels, stage.inputRows(), stage.inputMargin()));
      rows = stage.outputRows();
    }
    // Vector encoders read a little around the rows.
    windows.add(new Window<>(chain.precision(), channels, rows, 2 * Frames.WIDEST_VECTOR));
  }

  private StageRow(List<Stage<A>> originals) {
    for (Stage<A> stage : originals) {
      stages.add(stage.copy());
    }
    marks = new long[stages.size() + 1];
  }

  StageRow<A> copy() {
    StageRow<A> copy = new StageRow<>(stages);
    for (Window<A> window : windows) {
      copy.windows.add(window.copy());
    }
    return copy;
  }

  int size() {
    return stages.size();
  }

  Stage<A> last() {
    return stages.get(size() - 1);
  }

  Window<A> window(int index) {
    return windows.get(index);
  }

  /** Starts a stream that has silence before it. */
  void startInSilence() {
    long start = 0;
    for (int k = 0; k < size(); k++) {
      Stage<A> stage = stages.get(k);
      stage.reset();
      // Earlier outputs see nothing but that silence.
      long next = k == size() - 1 && stage.canSkip() ? 0 : stage.outputEnd(start);
      windows.get(k).restart(stage.inputStart(next), start);
      start = next;
    }
    windows.get(size()).restart(0, start);
  }

  /**
   * Empties the windows so as to go on at an output, and returns the input from which to feed them.
   *
   * @param settled whether all input up to frame 0 will be equal. A stage that never forgets then
   *     starts before it sees any other, in the state that such input leaves.
   */
  long startAt(long output, boolean settled) {
    marks[0] = 0;
    for (int k = 0; k < size(); k++) {
      marks[k + 1] = stages.get(k).outputEnd(marks[k]) - 1;
    }
    long needed = output;
    for (int k = size() - 1; k >= 0; k--) {
      Stage<A> stage = stages.get(k);
      // An earlier stage leaves images on a constant, which take a while to settle too.
      long calm = marks[k + 1] - (k == 0 ? 0 : stage.settlingOutputs());
      long first = settled && !stage.forgets() ? Math.min(needed, calm) : needed;
      first = stage.canSkip() ? first : stage.outputEnd(stage.inputEnd(first + 1) - 1);
      windows.get(k + 1).restart(needed, first, first);
      stage.settle();
      needed = stage.inputStart(first);
    }
    windows.get(0).restart(needed, needed);
    return needed;
  }

  /** Whether each output depends on a bounded run of inputs. */
  boolean forgets() {
    for (int k = 0; k < size(); k++) {
      if (!stages.get(k).forgets()) {
        return false;
      }
    }
    return true;
  }

  /** The outputs of the first so many stages below this can be computed from such inputs. */
  long outputEnd(long inputEnd, int count) {
    long end = inputEnd;
    for (int k = 0; k < count; k++) {
      end = stages.get(k).outputEnd(end);
    }
    return end;
  }

  /** The inputs below this are enough for such outputs. */
  long inputEnd(long outputEnd) {
    marks[size()] = outputEnd;
    for (int k = size() - 1; k >= 0; k--) {
      marks[k] = stages.get(k).inputEnd(marks[k + 1]);
    }
    return marks[0];
  }

  /**
   * Runs every stage once: the first {@code eager} on all the input that they have, and the others
   * towards the outputs that {@link #inputEnd} was last asked about.
   */
  void run(int eager, Scratch<A> scratch) {
    for (int k = 0; k < size(); k++) {
      Stage<A> stage = stages.get(k);
      Window<A> in = windows.get(k);
      Window<A> out = windows.get(k + 1);
      long end = Math.min(stage.outputEnd(in.end()), k < eager ? Long.MAX_VALUE : marks[k + 1]);
      if (end > out.end()) {
        stage.run(in, out, end, scratch);
        in.release(stage.inputStart(out.end()));
      }
    }
  }
}
