package io.primerate.internal.engine.stage;

import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Inlining;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * One stream through a chain of stages, which counts its frames. Whatever has to wait does so at
 * the lower rate: a decimator works as its input arrives, an interpolator as its output is taken.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Pipeline<A> {
  /** Frames of the higher rate that are worked on at once, unless there are many channels. */
  private static final int LONGEST_BLOCK = 8192;

  private static final int SHORTEST_BLOCK = 2048;
  private static final int BLOCK_SAMPLES = 1 << 17;

  /** Frames of leading silence that are given at once. */
  private static final int SILENT_FRAMES = 256;

  private final Chain<A> chain;
  private final Ends ends;
  private final StageRow<A> stages;
  private final Window<A> in;
  private final Window<A> out;
  private final Frames<A> silence;
  private final int block;

  /** Where the outputs of the last stage stand, if that can be changed, and the ratio before it. */
  private final @Nullable Glide variable;

  private final Ratio front;

  /** The stages that work as the input arrives. */
  private final int eager;

  /** Scratch memory of its own, for a stream that must never wait for any or allocate it. */
  private @Nullable Scratch<A> ownScratch;

  private long pushed;

  /** The number of the next output, which is negative during the leading silence. */
  private long pulled;

  private boolean flushed;

  /** Whether the next frame is the first, and has to fill the time before it. */
  private boolean holdsNext;

  /** The input frames below this have been offered to the first stage. */
  private long worked;

  /** The outputs below this can be given from the input so far, unless {@link #stale}. */
  private long ready;

  private boolean stale = true;

  /** Whether a push or a pull has begun and not ended, as after an {@link OutOfMemoryError}. */
  private boolean midCall;

  Pipeline(Chain<A> chain, int channels, Ends ends) {
    this(chain, ends, new StageRow<>(chain, channels));
    reset();
  }

  private Pipeline(Chain<A> chain, Ends ends, StageRow<A> stages) {
    this.chain = chain;
    this.ends = ends;
    this.stages = stages;
    in = stages.window(0);
    out = stages.window(stages.size());
    silence =
        new Frames<>(chain.precision(), 1)
            .point(chain.precision().allocate(Math.min(SILENT_FRAMES, ends.lead())), 0, 0, 0);
    block = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, BLOCK_SAMPLES / in.channels()));
    Ratio fixedPart = chain.front();
    variable = fixedPart == null ? null : ((GlidingStage<A>) stages.last()).glide;
    front = fixedPart == null ? chain.ratio() : fixedPart;
    eager = front.value() < 1 ? stages.size() - (variable == null ? 0 : 1) : 0;
  }

  /** An independent stream in the same state. */
  public Pipeline<A> copy() {
    Pipeline<A> copy = new Pipeline<>(chain, ends, stages.copy());
    copy.pushed = pushed;
    copy.pulled = pulled;
    copy.flushed = flushed;
    copy.holdsNext = holdsNext;
    copy.worked = worked;
    copy.midCall = midCall;
    return copy;
  }

  /** Returns to the start of a stream, keeping the memory unless a backlog has made it large. */
  public void reset() {
    midCall = true;
    stages.startInSilence();
    goOnAt(0, -ends.lead());
    holdsNext = ends.held() && stages.size() > 0;
    midCall = false;
  }

  /**
   * Begins a push or a pull. If one never reaches {@link #endCall}, nobody knows how many of its
   * frames went through, and so the stream refuses to go on.
   */
  public void beginCall() {
    if (midCall) {
      throw new IllegalStateException(
          "an earlier push or pull failed half-way, so audio is missing; reset to start again");
    }
    midCall = true;
  }

  /** Ends a push or a pull. */
  public void endCall() {
    midCall = false;
  }

  private void goOnAt(long input, long output) {
    pushed = input;
    worked = input;
    pulled = output;
    flushed = false;
    holdsNext = false;
    stale = true;
  }

  /**
   * Jumps ahead to an output, counted with the leading silence, and returns the input frame from
   * which to push. Where that is impossible or would pass over no input, it only returns -1.
   */
  public long seek(long frame) {
    long output = frame - ends.lead();
    if (flushed || variable != null || output <= 0 || !stages.forgets()) {
      return -1;
    }
    // On a copy, since it only then turns out how far back the filters reach.
    if (stages.copy().startAt(output, false) <= pushed) {
      return -1;
    }
    goOnAt(stages.startAt(output, false), output);
    return pushed;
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
    if (frames > block) {
      stages.window(eager).reserve(stages.outputEnd(pushed + frames, eager));
    }
  }

  /**
   * Makes room at {@link #input} for up to so many frames, and returns for how many. Each row has
   * room for a vector more.
   */
  public int admit(int frames) {
    if (holdsNext) {
      // The first frame is written far back, and then repeated up to its own place.
      pushed = Math.min(0, stages.startAt(0, true));
      worked = pushed;
    } else if (eager > 0 && pushed - worked >= block) {
      work(Inlining.HOPS, out.end());
    }
    int count =
        holdsNext ? 1 : (int) Math.min(frames, eager > 0 ? worked + block - pushed : frames);
    in.reserve(pushed + count + (long) Frames.WIDEST_VECTOR * in.rows());
    return count;
  }

  /** Where the next frames of a channel go. The next call moves this view. */
  public Frames<A> input(int channel) {
    return in.view(channel, pushed);
  }

  /** Takes so many frames, which were admitted and then written for every channel. */
  public void accept(int frames) {
    pushed += frames;
    stale = true;
    in.commit(pushed);
    for (holdsNext = false; pushed < 1; in.append(pushed, true)) {
      pushed += admit((int) Math.min(block, 1 - pushed));
    }
  }

  /** Computes some of so many frames, which the input allows, and returns how many there are. */
  public int produce(int frames) {
    if (pulled < 0) {
      return (int) Math.min(frames, Math.min(SILENT_FRAMES, -pulled));
    }
    while (out.end() <= pulled) {
      // A change of ratio applies to the next frame pulled, so no later one may exist yet.
      work(Inlining.HOPS, pulled + Math.min(variable == null ? outputFor(0) : frames, block));
    }
    return (int) Math.min(frames, out.end() - pulled);
  }

  /** Where the next frames of a channel are. The next call moves this view. */
  public Frames<A> output(int channel) {
    return pulled < 0 ? silence : out.view(channel, pulled);
  }

  /** The rows of the {@link #output} after the leading silence. */
  public int outputRows() {
    return out.rows();
  }

  /** Drops so many frames, which were produced and then read. */
  public void consume(int frames) {
    pulled += frames;
    out.release(Math.max(0, pulled));
  }

  private void work(int hops, long target) {
    if (hops > 0) {
      work(hops - 1, target);
      return;
    }
    long needed = stages.inputEnd(target);
    if (flushed && needed > in.end()) {
      in.append(Math.min(needed, in.end() + block), ends.held());
    }
    Scratch<A> scratch = borrow();
    stages.run(eager, scratch);
    scratch.giveBack();
    worked = pushed;
  }

  /** Scratch memory, to be given back. */
  public Scratch<A> borrow() {
    return ownScratch == null ? Scratch.borrow(precision()) : ownScratch;
  }

  /** Makes this stream independent of what other threads do, for use in real time. */
  public void keepOwnScratch() {
    ownScratch = Scratch.forRealTime(precision());
  }

  /** Ends the input, so that the output gets its exact length. */
  public void flush() {
    flushed = true;
    stale = true;
  }

  /** The frames that could be pulled after so many more were pushed. */
  public long outputFor(long moreInput) {
    if (moreInput != 0 && !flushed) {
      return Math.max(0, readyAfter(pushed + moreInput) - pulled);
    }
    if (stale) {
      ready = flushed ? outputsOf(pushed) : readyAfter(pushed);
      stale = false;
    }
    return Math.max(0, ready - pulled);
  }

  private long readyAfter(long input) {
    long computable = Math.max(0, stages.outputEnd(input, stages.size()));
    // With leading silence the output keeps pace with the input, even when a block is ready sooner.
    return isPaced() ? Math.min(computable, chain.ratio().ceil(input) - ends.lead()) : computable;
  }

  private boolean isPaced() {
    return ends.lead() > 0 && !hasChangedRatio();
  }

  /** The frames that could be pulled after so many more were pushed and flushed. */
  public long owedFor(long moreInput) {
    return Math.max(0, outputsOf(pushed + moreInput) - pulled);
  }

  private long outputsOf(long input) {
    return hasChangedRatio()
        ? glide().firstOutputAt(front.floor(input), front.fraction(input))
        : chain.ratio().ceil(input);
  }

  /** The frames that a whole stream of so many gives at the first ratio. */
  public long lengthOf(long input) {
    return ends.lead() + chain.ratio().ceil(input);
  }

  /** The fewest frames to push before so many can be pulled. */
  public long inputFor(long output) {
    if (flushed || output == 0) {
      return 0;
    }
    long end = pulled + output > 0 ? stages.inputEnd(pulled + output) : 0;
    if (isPaced()) {
      end =
          Math.max(
              end,
              Ratio.floor(
                      pulled + output + ends.lead() - 1, chain.ratio().down(), chain.ratio().up())
                  + 1);
    }
    return Math.max(0, end - pushed);
  }

  /** Glides to a ratio, from the next frame pulled. */
  public void setRatio(double ratio, int glideFrames) {
    glide().retarget(Math.max(0, pulled), front.value() / ratio, glideFrames);
    stale = true;
  }

  private boolean hasChangedRatio() {
    return variable != null && variable.hasChanged();
  }

  /** Output frames per input frame at the next frame pulled. */
  public double ratio() {
    return hasChangedRatio()
        ? front.value() / glide().step(Math.max(0, pulled))
        : chain.ratio().value();
  }

  /** Where the next frame pulled stands in the input. */
  public double inputPosition() {
    if (hasChangedRatio() && pulled >= 0) {
      return (glide().input(pulled) + glide().fraction(pulled)) * front.down() / front.up();
    }
    Ratio step = chain.ratio().inverse();
    return step.floor(pulled) + step.fraction(pulled);
  }

  /** The number of the next frame of input. */
  public long pushed() {
    return pushed;
  }

  /** The number of the next frame of output, which is negative during the leading silence. */
  public long pulled() {
    return pulled;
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
