package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/**
 * The stages of one stream, with a {@link Window} before each and one after the last. Whatever has
 * to wait does so at the lower rate, where it takes the least memory: a decimator works as its
 * input arrives, and an interpolator as its output is taken.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Pipeline<A> {
  /**
   * A block is the frames of the higher rate that are worked on at once. With many channels it is
   * shorter than this, to stay near {@link #BLOCK_SAMPLES}. A stage may {@linkplain
   * Stage#shortestBlock ask for a longer one}.
   */
  private static final int LONGEST_BLOCK = 8192;

  private static final int SHORTEST_BLOCK = 2048;
  private static final int BLOCK_SAMPLES = 1 << 17;

  final List<Stage<A>> stages = new ArrayList<>();

  /** Window k feeds stage k, and the last one holds the output. */
  final List<Window<A>> windows = new ArrayList<>();

  /** How many stages, from the first, work as the input arrives. */
  private final int eager;

  private final int block;

  /** For each window, the frame up to which {@link #inputEnd} last found it to be needed. */
  private final long[] needs;

  /** The frames that have come since the stages last ran. */
  private long backlog;

  /**
   * A new stream through copies of these stages. The first {@code eager} of them run as the input
   * arrives.
   */
  public Pipeline(List<Stage<A>> shared, Precision<A> precision, int channels, int eager) {
    this(shared, channels, eager);
    int rows = 1;
    for (Stage<A> stage : stages) {
      windows.add(new Window<>(precision, channels, stage.inputRows(), stage.inputMargin()));
      rows = stage.outputRows();
    }
    // An encoder may read a little around the rows.
    windows.add(new Window<>(precision, channels, rows, 2 * Frames.WIDEST_VECTOR));
  }

  private Pipeline(List<Stage<A>> originals, int channels, int eager) {
    int frames = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, BLOCK_SAMPLES / channels));
    for (Stage<A> stage : originals) {
      stages.add(stage.copy());
      frames = Math.max(frames, stage.shortestBlock());
    }
    this.eager = eager;
    block = frames;
    needs = new long[stages.size() + 1];
  }

  /** An independent stream in the same state. */
  public Pipeline<A> copy() {
    Pipeline<A> copy = new Pipeline<>(stages, input().channels(), eager);
    for (Window<A> window : windows) {
      copy.windows.add(window.copy());
    }
    copy.backlog = backlog;
    return copy;
  }

  /** The frames before the first stage. */
  public Window<A> input() {
    return windows.get(0);
  }

  /** The frames after the last stage. */
  public Window<A> output() {
    return windows.get(stages.size());
  }

  /** The most frames that are worth asking for in one {@link #run}. */
  public int block() {
    return block;
  }

  /** Announces much input, so that the window in which it will wait grows only once. */
  public void expect(int frames) {
    if (frames > block) {
      windows.get(eager).reserve(outputEnd(input().end() + frames, eager));
    }
  }

  /**
   * Makes room at the end of the input for up to {@code frames} frames, and returns for how many.
   */
  public int admit(int frames, Scratch<A> scratch) {
    if (eager > 0 && backlog >= block) {
      run(output().end(), scratch);
    }
    int count = (int) Math.min(frames, eager > 0 ? block - backlog : frames);
    // A decoder may write a little past the end of each row.
    input().reserve(input().end() + count + (long) Frames.WIDEST_VECTOR * input().rows());
    backlog += count;
    return count;
  }

  /** Runs each stage once, towards the outputs below {@code target}, as far as its input goes. */
  public void run(long target, Scratch<A> scratch) {
    // This leaves in needs how far each stage has to go.
    inputEnd(target);
    for (int k = 0; k < stages.size(); k++) {
      Stage<A> stage = stages.get(k);
      Window<A> in = windows.get(k);
      Window<A> out = windows.get(k + 1);
      long end = Math.min(stage.outputEnd(in.end()), k < eager ? Long.MAX_VALUE : needs[k + 1]);
      if (end > out.end()) {
        stage.run(in, out, end, scratch);
        in.release(stage.inputStart(out.end()));
      }
    }
    backlog = 0;
  }

  /** The outputs below this number can be computed from the inputs below {@code inputEnd}. */
  long outputEnd(long inputEnd) {
    return outputEnd(inputEnd, stages.size());
  }

  private long outputEnd(long inputEnd, int firstStages) {
    long end = inputEnd;
    for (int k = 0; k < firstStages; k++) {
      end = stages.get(k).outputEnd(end);
    }
    return end;
  }

  /** The inputs below this number are enough for the outputs below {@code outputEnd}. */
  long inputEnd(long outputEnd) {
    needs[stages.size()] = outputEnd;
    for (int k = stages.size() - 1; k >= 0; k--) {
      needs[k] = stages.get(k).inputEnd(needs[k + 1]);
    }
    return needs[0];
  }
}
