package io.primerate.internal.stage;

import io.primerate.internal.design.Ratio;
import io.primerate.internal.kernel.Frames;
import io.primerate.internal.kernel.Inlining;
import io.primerate.internal.kernel.Precision;
import io.primerate.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stream through a chain of stages. Whatever has to wait does so at the lower rate: a decimator
 * works as its input arrives, an interpolator as its output is taken.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Pipeline<A> {
  /** Frames of the higher rate that are worked on at once, unless there are many channels. */
  private static final int LONGEST_BLOCK = 8192;

  private static final int SHORTEST_BLOCK = 2048;
  private static final int BLOCK_SAMPLES = 1 << 17;

  private final Chain<A> chain;
  private final int channels;
  private final int block;
  private final boolean decimates;
  private final List<Stage<A>> stages = new ArrayList<>();

  /** Where the outputs of the last stage stand, if that can be changed, and the ratio before it. */
  private final @Nullable Glide variable;

  private final Ratio front;

  /** Scratch memory of its own, for a stream that must never wait for any or allocate it. */
  private @Nullable Scratch<A> ownScratch;

  /** Window k feeds stage k; the last one holds the output. */
  private final List<Window<A>> windows = new ArrayList<>();

  private final long[] targets;

  private long pushed;
  private long pulled;

  private boolean flushed;

  /** The input frames below this have been offered to the first stage. */
  private long worked;

  /** The outputs below this can be computed from the input so far; -1 until that is next asked. */
  private long ready = -1;

  Pipeline(Chain<A> chain, int channels) {
    this(chain, channels, chain.stages());
    int rows = 1;
    for (Stage<A> stage : stages) {
      windows.add(new Window<>(precision(), channels, stage.inputRows(), stage.inputMargin()));
      rows = stage.outputRows();
    }
    windows.add(new Window<>(precision(), channels, rows, 0));
    reset();
  }

  private Pipeline(Chain<A> chain, int channels, List<Stage<A>> originals) {
    this.chain = chain;
    this.channels = channels;
    for (Stage<A> stage : originals) {
      stages.add(stage.copy());
    }
    Ratio fixedPart = chain.front();
    variable = fixedPart == null ? null : ((GlidingStage<A>) stages.get(stages.size() - 1)).glide;
    front = fixedPart == null ? chain.ratio() : fixedPart;
    block = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, BLOCK_SAMPLES / channels));
    decimates = front.value() < 1;
    targets = new long[stages.size() + 1];
  }

  /** An independent stream in the same state. */
  public Pipeline<A> copy() {
    Pipeline<A> copy = new Pipeline<>(chain, channels, stages);
    for (Window<A> window : windows) {
      copy.windows.add(window.copy());
    }
    copy.pushed = pushed;
    copy.pulled = pulled;

    copy.flushed = flushed;
    copy.worked = worked;
    return copy;
  }

  /** Returns to the start of a stream, keeping the memory unless a backlog has made it large. */
  public void reset() {
    long start = 0;
    for (int k = 0; k < stages.size(); k++) {
      Stage<A> stage = stages.get(k);
      stage.reset();
      // Earlier outputs see nothing but the silence before the stream.
      long next = k == stages.size() - 1 && stage.canSkip() ? 0 : stage.outputEnd(start);
      windows.get(k).restart(stage.inputStart(next), start);
      start = next;
    }
    output().restart(0, start);
    pushed = 0;
    pulled = 0;

    worked = 0;
    flushed = false;
    ready = -1;
  }

  /** The type of the samples. */
  public Precision<A> precision() {
    return chain.precision();
  }

  /** Announces input, so that the window in which it will wait grows only once. */
  public void expect(int frames) {
    if (flushed) {
      throw new IllegalStateException("the input was flushed; reset before pushing more");
    }
    if (frames > block && decimates) {
      int waiting = variable == null ? stages.size() : stages.size() - 1;
      windows.get(waiting).reserve(outputEnd(pushed + frames, waiting));
    } else if (frames > block) {
      windows.get(0).reserve(pushed + frames);
    }
  }

  /** Makes room at {@link #input} for up to so many frames, and returns for how many. */
  public int admit(int frames) {
    if (decimates && pushed - worked >= block) {
      work(Inlining.HOPS, output().end());
    }
    int count = (int) Math.min(frames, decimates ? worked + block - pushed : frames);
    windows.get(0).reserve(pushed + count);
    return count;
  }

  /** Where the next frames of a channel go. The next call moves this view. */
  public Frames<A> input(int channel) {
    return windows.get(0).view(channel, pushed);
  }

  /** Takes so many frames, which were admitted and then written for every channel. */
  public void accept(int frames) {
    pushed += frames;
    ready = -1;
    windows.get(0).commit(pushed);
  }

  /** Computes some of so many frames, which the input allows, and returns how many there are. */
  public int produce(int frames) {
    while (output().end() <= pulled) {
      // A change of ratio applies to the next frame pulled, so no later one may exist yet.
      work(Inlining.HOPS, pulled + Math.min(variable == null ? outputFor(0) : frames, block));
    }
    return (int) Math.min(frames, output().end() - pulled);
  }

  /** Where the next frames of a channel are. The next call moves this view. */
  public Frames<A> output(int channel) {
    return output().view(channel, pulled);
  }

  private Window<A> output() {
    return windows.get(stages.size());
  }

  /** Drops so many frames, which were produced and then read. */
  public void consume(int frames) {
    pulled += frames;
    output().release(pulled);
  }

  /** The number of the next frame of output. */
  public long pulled() {
    return pulled;
  }

  /** Runs every stage once: an interpolator towards {@code target}, a decimator on all it has. */
  private void work(int hops, long target) {
    if (hops > 0) {
      work(hops - 1, target);
      return;
    }
    Scratch<A> scratch = borrow();
    int count = stages.size();
    targets[count] = target;
    for (int k = count - 1; k >= 0; k--) {
      targets[k] = stages.get(k).inputEnd(targets[k + 1]);
    }
    Window<A> in = windows.get(0);
    if (flushed && targets[0] > in.end()) {
      in.appendSilence(Math.min(targets[0], in.end() + block));
    }
    for (int k = 0; k < count; k++) {
      Stage<A> stage = stages.get(k);
      Window<A> out = windows.get(k + 1);
      boolean eager = decimates && (variable == null || k < count - 1);
      long end = Math.min(stage.outputEnd(in.end()), eager ? Long.MAX_VALUE : targets[k + 1]);
      if (end > out.end()) {
        stage.run(in, out, end, scratch);
        in.release(stage.inputStart(out.end()));
      }
      in = out;
    }
    worked = pushed;
    scratch.giveBack();
  }

  /** Scratch memory, to be given back. */
  public Scratch<A> borrow() {
    return ownScratch == null ? Scratch.borrow(precision()) : ownScratch;
  }

  /** Makes this stream independent of what other threads do, for use in real time. */
  public void keepOwnScratch() {
    ownScratch = Scratch.forRealTime(precision());
  }

  /** Ends the input: silence follows it, and the output gets its exact length. */
  public void flush() {
    flushed = true;
    ready = -1;
  }

  /** The frames that could be pulled after so many more were pushed. */
  public long outputFor(long moreInput) {
    if (moreInput != 0 && !flushed) {
      return Math.max(0, outputEnd(pushed + moreInput, stages.size()) - pulled);
    }
    if (ready < 0) {
      ready = flushed ? pulled + owedFor(0) : Math.max(0, outputEnd(pushed, stages.size()));
    }
    return Math.max(0, ready - pulled);
  }

  private long outputEnd(long inputEnd, int stageCount) {
    long end = inputEnd;
    for (int k = 0; k < stageCount; k++) {
      end = stages.get(k).outputEnd(end);
    }
    return end;
  }

  /** The frames that could be pulled after so many more were pushed and flushed. */
  public long owedFor(long moreInput) {
    long input = pushed + moreInput;
    if (variable == null || !variable.hasChanged()) {
      return chain.ratio().ceil(input) - pulled;
    }
    long whole = front.floor(input);
    return variable.firstOutputAt(whole, front.fraction(input)) - pulled;
  }

  /** The fewest frames to push before so many can be pulled. */
  public long inputFor(long output) {
    if (flushed || output == 0) {
      return 0;
    }
    long end = pulled + output;
    for (int k = stages.size() - 1; k >= 0; k--) {
      end = stages.get(k).inputEnd(end);
    }
    return Math.max(0, end - pushed);
  }

  /** Glides to a ratio, from the next frame pulled. */
  public void setRatio(double ratio, int glideFrames) {
    glide().retarget(pulled, front.value() / ratio, glideFrames);
    ready = -1;
  }

  /** Output frames per input frame at the next frame pulled. */
  public double ratio() {
    return variable == null || !variable.hasChanged()
        ? chain.ratio().value()
        : front.value() / variable.step(pulled);
  }

  /** Where the next frame pulled stands in the input. */
  public double inputPosition() {
    if (variable == null || !variable.hasChanged()) {
      Ratio step = chain.ratio().inverse();
      return step.floor(pulled) + step.fraction(pulled);
    }
    return (variable.input(pulled) + variable.fraction(pulled)) * front.down() / front.up();
  }

  /** The number of the next frame of input. */
  public long pushed() {
    return pushed;
  }

  /** Refuses a fixed ratio. */
  public void requireVariable() {
    glide();
  }

  private Glide glide() {
    if (variable == null) {
      throw new IllegalStateException("the ratio is fixed; use Resampler.variable to change it");
    }
    return variable;
  }
}
