package io.primerate.internal.engine;

import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import io.primerate.internal.engine.kernel.samples.SampleReader;
import io.primerate.internal.engine.pcm.Decoder;
import io.primerate.internal.engine.pcm.Encoder;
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
 * Converts one stream of audio. A push decodes the caller's samples into the {@link Pipeline} of
 * filter stages, and a pull encodes what comes out of it. Channels are mixed down before the
 * filters and up after them, so that as few as possible are filtered.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Converter<A> {
  /**
   * The most frames that are decoded or encoded at once, since that takes several passes over them.
   */
  private static final int CHUNK = 2048;

  /** The most frames of leading silence that are encoded at once. */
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

  /** The kernels for bytes. They are the decoder and the encoder, or faster equivalents of them. */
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
   * Opens a stream.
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

  /** Prepares for input in bytes, and returns the buffer in which the caller puts them. */
  public FrameBytes inputBytes(FrameLayout layout) {
    decoding = decoder.kernel(layout, pipeline.input().rows());
    return decoder.bytes(layout);
  }

  /** Prepares for output in bytes, and returns the buffer in which the caller finds them. */
  public FrameBytes outputBytes(FrameLayout layout) {
    encoding = encoder.kernel(layout, pipeline.output().rows());
    return new FrameBytes(layout);
  }

  /**
   * Takes all the given frames from {@code planes}, which has an array for each channel, or from
   * {@code interleaved} if that is null.
   */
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

  /** Takes frames from the start of the buffer that {@link #inputBytes} returned. */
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

  /**
   * Writes up to {@code frames} frames to {@code planes}, or to {@code interleaved} if that is
   * null, and returns how many it wrote.
   */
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

  /**
   * Writes up to {@code frames} frames to the start of the buffer that {@link #outputBytes}
   * returned, and returns how many it wrote.
   */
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

  /**
   * Runs the stages until some output is ready, and returns how many frames are, up to {@code
   * frames}. The caller has checked that there is enough input.
   */
  private int produce(int frames, Scratch<A> scratch) {
    long next = counter.pulled();
    if (next < 0) {
      return (int) Math.min(frames, Math.min(SILENT_FRAMES, -next));
    }
    // The stages stop where their input does, but a flushed one is padded as far as they are asked.
    long left = counter.isFlushed() ? counter.available() : Long.MAX_VALUE;
    // A change of ratio applies to the next frame pulled, so no later one may exist yet.
    long ahead = timebase.isVariable() ? frames : left;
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

  /**
   * Begins a push or a pull, and returns its working memory. It refuses if an earlier call never
   * reached {@link #end}, since nobody knows how many of that call's frames went through.
   */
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

  /**
   * Gives this stream working memory of its own, so that in real time it does not depend on what
   * other threads do.
   */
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

  /**
   * Moves to a new ratio over {@code glideFrames} output frames, starting with the next one pulled.
   */
  public void setRatio(double ratio, int glideFrames) {
    timebase.glideTo(ratio, counter.pulled(), glideFrames);
    counter.ratioChanged();
  }

  /** Where the outputs stand in the input. */
  public Timebase timebase() {
    return timebase;
  }

  /** The counts of the frames that were pushed and pulled. */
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

  /** Adds samples to {@link #clipped()} that were saturated elsewhere on this stream's behalf. */
  public void addClipped(long samples) {
    clipped += samples;
  }
}
