package io.primerate.internal.engine;

import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import io.primerate.internal.engine.kernel.samples.SampleReader;
import io.primerate.internal.engine.pcm.Decoder;
import io.primerate.internal.engine.pcm.Encoder;
import io.primerate.internal.engine.pcm.FrameBytes;
import io.primerate.internal.engine.pcm.FrameLayout;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.pcm.Quantizer;
import io.primerate.internal.engine.plan.FilterPlan;
import io.primerate.internal.engine.stage.FrameCounter;
import io.primerate.internal.engine.stage.Padding;
import io.primerate.internal.engine.stage.Pipeline;
import io.primerate.internal.engine.stage.Seek;
import io.primerate.internal.engine.stage.Timebase;
import io.primerate.internal.engine.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * One stream from samples to samples. A push decodes into the {@link Pipeline}, and a pull runs its
 * stages and encodes their output. Mixing down comes first and mixing up last, so that the fewer
 * channels are filtered.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Converter<A> {
  /** Frames that are decoded or encoded at once. Each channel and row is a pass over them. */
  private static final int CHUNK = 2048;

  /** Frames of leading silence that are given at once. */
  private static final int SILENT_FRAMES = 256;

  private final FilterPlan<A> plan;
  private final Decoder<A> decoder;
  private final Padding padding;
  private final Pipeline<A> pipeline;
  private final Encoder<A> encoder;
  private final Timebase timebase;
  private final FrameCounter counter;

  /** What is encoded in place of the pipeline's output during the leading silence. */
  private final Window<A> silence;

  /** What decodes and encodes bytes: the decoder and the encoder, unless there are faster ones. */
  private Kernel<FrameBytes, Channels<A>, A> decoding;

  private Kernel<Channels<A>, FrameBytes, A> encoding;
  private @Nullable Scratch<A> ownScratch;
  private long clipped;

  /** Whether a push or a pull has begun and not ended, as after an {@link OutOfMemoryError}. */
  private boolean midCall;

  private Converter(
      FilterPlan<A> plan,
      Decoder<A> decoder,
      Padding padding,
      Pipeline<A> pipeline,
      Encoder<A> encoder,
      int leadIn) {
    this.plan = plan;
    this.decoder = decoder;
    this.padding = padding;
    this.pipeline = pipeline;
    this.encoder = encoder;
    decoding = decoder;
    encoding = encoder;
    timebase = new Timebase(pipeline, plan.ratio(), plan.fixedPart());
    counter = new FrameCounter(pipeline, timebase, leadIn);
    silence = leadIn > 0 ? pipeline.output().silence(SILENT_FRAMES) : pipeline.output();
  }

  /**
   * A new stream.
   *
   * @param leadIn the frames of silence that come before the output
   * @param dither for integer output, or null
   */
  public static <A> Converter<A> open(
      FilterPlan<A> plan, Mix mix, Padding padding, int leadIn, @Nullable Quantizer dither) {
    boolean up = mix.outputs() > mix.inputs();
    Mix none = Mix.none(Math.min(mix.inputs(), mix.outputs()));
    Precision<A> precision = plan.precision();
    Converter<A> converter =
        new Converter<>(
            plan,
            new Decoder<>(precision, up ? none : mix),
            padding,
            new Pipeline<>(plan.stages(), precision, none.inputs(), plan.decimatingStages()),
            new Encoder<>(precision, up ? mix : none, dither),
            leadIn);
    converter.reset();
    return converter;
  }

  /** An independent stream in the same state. */
  public Converter<A> copy() {
    Converter<A> copy =
        new Converter<>(
            plan, decoder, padding.copy(), pipeline.copy(), encoder.copy(), counter.leadIn());
    copy.counter.set(counter.pushed(), counter.pulled(), counter.isFlushed());
    copy.clipped = clipped;
    copy.midCall = midCall;
    return copy;
  }

  /** Returns to the start of a stream, keeping the memory unless a backlog has made it large. */
  public void reset() {
    midCall = true;
    padding.start(pipeline);
    counter.set(0, -counter.leadIn(), false);
    clipped = 0;
    encoder.reset();
    midCall = false;
  }

  /** Prepares for input in bytes, and returns the room for them. */
  public FrameBytes inputBytes(FrameLayout layout) {
    decoding = decoder.kernel(layout, pipeline.input().rows());
    return decoder.bytes(layout);
  }

  /** Prepares for output in bytes, and returns the room for them. */
  public FrameBytes outputBytes(FrameLayout layout) {
    encoding = encoder.kernel(layout, pipeline.output().rows());
    return encoder.bytes(layout);
  }

  /** Takes all of so many frames, from one interleaved array or else a plane for each channel. */
  public <S> void push(
      SampleReader<S> format, S interleaved, S @Nullable [] planes, int at, int frames) {
    expect(frames);
    Scratch<A> scratch = begin();
    int stride = planes == null ? decoder.channels() : 1;
    for (int done = 0, count; done < frames; done += count) {
      count = pipeline.admit(padding.limit(Math.min(frames - done, CHUNK)), scratch);
      decoder.decode(format, interleaved, planes, at + done * stride, room(), count, scratch);
      accept(count, scratch);
    }
    end(scratch);
  }

  /** Takes so many frames from the start of the {@link #inputBytes}. */
  public void push(FrameBytes bytes, int frames) {
    Scratch<A> scratch = begin();
    for (int done = 0, count; done < frames; done += count) {
      count = pipeline.admit(padding.limit(frames - done), scratch);
      decoding.run(bytes, room(), done, done + count, scratch);
      accept(count, scratch);
    }
    end(scratch);
  }

  /** Announces input, so that room for it is made only once. If that fails, nothing has changed. */
  public void expect(int frames) {
    if (counter.isFlushed()) {
      throw new IllegalStateException("the input was flushed; reset before pushing more");
    }
    pipeline.expect(frames);
  }

  private Channels<A> room() {
    return pipeline.input().from(pipeline.input().end());
  }

  private void accept(int frames, Scratch<A> scratch) {
    pipeline.input().commit(pipeline.input().end() + frames);
    padding.afterInput(pipeline, scratch);
    counter.countInput(frames);
  }

  /** Gives up to so many frames, to one array or to planes, and returns how many. */
  public <S> int pull(
      SampleFormat<S> format, S interleaved, S @Nullable [] planes, int at, int frames) {
    Scratch<A> scratch = begin();
    int total = (int) Math.min(frames, counter.available());
    int stride = planes == null ? encoder.channels() : 1;
    for (int done = 0, count; done < total; done += count) {
      count = Math.min(produce(total - done, scratch), CHUNK);
      int start = at + done * stride;
      consume(
          count, encoder.encode(produced(), format, interleaved, planes, start, count, scratch));
    }
    end(scratch);
    return total;
  }

  /** Gives up to so many frames to the start of the {@link #outputBytes}, and returns how many. */
  public int pull(FrameBytes bytes, int frames) {
    Scratch<A> scratch = begin();
    int total = bytes.reserve(Math.min(frames, counter.available()));
    for (int done = 0, count; done < total; done += count) {
      count = produce(total - done, scratch);
      encoding.run(produced(), bytes, done, done + count, scratch);
      consume(count, bytes.clipped);
    }
    end(scratch);
    return total;
  }

  /** Computes some of so many frames, which the input allows, and returns how many there are. */
  private int produce(int frames, Scratch<A> scratch) {
    long next = counter.pulled();
    if (next < 0) {
      return (int) Math.min(frames, Math.min(SILENT_FRAMES, -next));
    }
    // A change of ratio applies to the next frame pulled, so no later one may exist yet.
    long ahead = timebase.isVariable() ? frames : counter.available();
    long target = next + Math.min(ahead, pipeline.block());
    while (pipeline.output().end() <= next) {
      if (counter.isFlushed()) {
        padding.extend(pipeline, target);
      }
      pipeline.run(target, scratch);
    }
    return (int) Math.min(frames, pipeline.output().end() - next);
  }

  private Channels<A> produced() {
    long next = counter.pulled();
    encoder.moveTo(next);
    return next < 0 ? silence.from(0) : pipeline.output().from(next);
  }

  private void consume(int frames, int clips) {
    counter.countOutput(frames);
    pipeline.output().release(Math.max(0, counter.pulled()));
    clipped += clips;
  }

  /** If a call never reaches its {@link #end}, nobody knows how many of its frames went through. */
  private Scratch<A> begin() {
    if (midCall) {
      throw new IllegalStateException(
          "an earlier push or pull failed half-way, so audio is missing; reset to start again");
    }
    midCall = true;
    return ownScratch == null ? Scratch.borrow(plan.precision()) : ownScratch;
  }

  private void end(Scratch<A> scratch) {
    scratch.giveBack();
    midCall = false;
  }

  /** Makes this stream independent of what other threads do, for use in real time. */
  public void keepOwnScratch() {
    ownScratch = Scratch.forRealTime(plan.precision());
  }

  /**
   * Jumps ahead to a frame of the whole output, and returns the input frame from which to push.
   * Where that is impossible or would pass over no input, it only returns -1.
   */
  public long seek(long frame) {
    long output = frame - counter.leadIn();
    if (timebase.isVariable() || encoder.dependsOnThePast() || counter.isFlushed() || output <= 0) {
      return -1;
    }
    long input = Seek.ahead(pipeline, output, counter.pushed());
    if (input >= 0) {
      padding.skipStart();
      counter.set(input, output, false);
    }
    return input;
  }

  /** Glides to a ratio, from the next frame pulled. */
  public void setRatio(double ratio, int glideFrames) {
    timebase.glideTo(ratio, counter.pulled(), glideFrames);
    counter.countInput(0);
  }

  /** Where the outputs stand in the input. */
  public Timebase timebase() {
    return timebase;
  }

  /** The frames that have come and gone. */
  public FrameCounter counter() {
    return counter;
  }

  /** The channels that are pushed. */
  public int inputChannels() {
    return decoder.channels();
  }

  /** The channels that are pulled. */
  public int outputChannels() {
    return encoder.channels();
  }

  /** Samples that were saturated on the way out. */
  public long clipped() {
    return clipped;
  }

  /** Counts samples that were saturated in a conversion on this stream's behalf. */
  public void addClipped(long samples) {
    clipped += samples;
  }
}
