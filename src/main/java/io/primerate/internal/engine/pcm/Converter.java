package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.PhaseTable;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.stage.Chain;
import io.primerate.internal.engine.stage.Ends;
import io.primerate.internal.engine.stage.Pipeline;
import org.jspecify.annotations.Nullable;

/**
 * One stream from samples to samples: the one way into a {@link Pipeline}, and the one way out.
 * Mixing down comes first and mixing up last, so that the fewer channels are filtered.
 *
 * <p>The caller's samples are one interleaved array, or else {@code planes} has one for each
 * channel.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Converter<A> {
  /** Frames that are coded at once. Each channel and row is a pass over them, from the cache. */
  private static final int CHUNK = 2048;

  /** A longer sum of floats would round too coarsely, so channels are summed in such groups. */
  private static final int GROUP = 16;

  private final Pipeline<A> pipeline;
  private final Precision<A> precision;
  private final Mix before;
  private final Mix after;
  private final @Nullable Quantizer quantizer;
  private long clipped;

  private Converter(Pipeline<A> pipeline, Mix before, Mix after, @Nullable Quantizer quantizer) {
    this.pipeline = pipeline;
    this.before = before;
    this.after = after;
    this.quantizer = quantizer;
    precision = pipeline.precision();
  }

  /** A new stream, which dithers integers if it has a quantizer. */
  public static <A> Converter<A> open(
      Chain<A> chain, Mix mix, Ends ends, @Nullable Quantizer quantizer) {
    boolean up = mix.outputs() > mix.inputs();
    Mix none = Mix.none(Math.min(mix.inputs(), mix.outputs()));
    return new Converter<>(
        chain.open(none.inputs(), ends), up ? none : mix, up ? mix : none, quantizer);
  }

  /** An independent stream in the same state. */
  public Converter<A> copy() {
    Converter<A> copy =
        new Converter<>(
            pipeline.copy(), before, after, quantizer == null ? null : quantizer.copy());
    copy.clipped = clipped;
    return copy;
  }

  /** Returns to the start of a stream. */
  public void reset() {
    pipeline.reset();
    clipped = 0;
    if (quantizer != null) {
      quantizer.reset();
    }
  }

  /** As {@link Pipeline#seek}. Shaped dither depends on all that came before, and so forbids it. */
  public long seek(long frame) {
    return quantizer != null && quantizer.isShaped() ? -1 : pipeline.seek(frame);
  }

  /** The filters, which also count the frames. */
  public Pipeline<A> pipeline() {
    return pipeline;
  }

  /** The channels that are pushed. */
  public int inputChannels() {
    return before.inputs();
  }

  /** The channels that are pulled. */
  public int outputChannels() {
    return after.outputs();
  }

  /** Samples that were saturated on the way out. */
  public long clipped() {
    return clipped;
  }

  /** Counts samples that were saturated in a conversion of its own. */
  public void addClipped(long samples) {
    clipped += samples;
  }

  boolean takesStereoMean() {
    return before.isStereoMean();
  }

  /** Whether each channel that is filtered is one of those pushed, unchanged. */
  boolean onlyCopiesIn() {
    return before.onlyCopies();
  }

  /** Whether each channel that is pulled as such samples is one of those filtered, unchanged. */
  boolean onlyCopiesOut(Layout layout) {
    return after.onlyCopies() && (quantizer == null || layout.coding() == Layout.Coding.FLOAT);
  }

  /** The channels that are filtered. */
  public int filteredChannels() {
    return before.outputs();
  }

  /** The first pushed channel that is heard in a filtered one. */
  public int sourceOf(int filteredChannel) {
    return before.sources(filteredChannel)[0];
  }

  /** The next frames of a pulled channel that is only a copy. The next call moves this view. */
  public Frames<A> output(int channel) {
    return pipeline.output(after.sources(channel)[0]);
  }

  /** Takes all of so many frames. */
  public <S> void push(
      Decoder<S> decoder, S interleaved, S @Nullable [] planes, int at, int frames) {
    pipeline.expect(frames);
    pipeline.beginCall();
    int stride = planes == null ? before.inputs() : 1;
    for (int done = 0, count; done < frames; done += count) {
      count = pipeline.admit(Math.min(frames - done, CHUNK));
      fill(decoder, interleaved, planes, at + done * stride, count);
      pipeline.accept(count);
    }
    pipeline.endCall();
  }

  /** Writes frames that the pipeline has admitted. */
  <S> void fill(Decoder<S> decoder, S interleaved, S @Nullable [] planes, int at, int count) {
    int stride = planes == null ? before.inputs() : 1;
    for (int channel = 0; channel < before.outputs(); channel++) {
      if (before.copies(channel)) {
        int source = sourceOf(channel);
        S from = planes == null ? interleaved : planes[source];
        decode(decoder, from, at + (planes == null ? source : 0), stride, channel, count);
      } else {
        mixIn(channel, decoder, interleaved, planes, at, count);
      }
    }
  }

  /** The same for frames that the decoder itself mixes to mono. */
  <S> void fillMixed(Decoder<S> decoder, S samples, int count) {
    decode(decoder, samples, 0, 1, 0, count);
  }

  private <S> void decode(Decoder<S> decoder, S from, int at, int stride, int channel, int count) {
    Frames<A> to = pipeline.input(channel);
    int rows = to.rows();
    for (int k = 0; k < Math.min(rows, count); k++) {
      int share = PhaseTable.floorDiv(count - k + rows - 1, rows);
      decoder.readAny(from, at + k * stride, rows * stride, to.array(), to.index(k), share);
    }
  }

  private <S> void mixIn(
      int channel, Decoder<S> decoder, S interleaved, S @Nullable [] planes, int at, int count) {
    Scratch<A> scratch = pipeline.borrow();
    A samples = scratch.line(Scratch.Line.INPUT, count);
    A group = scratch.line(Scratch.Line.KERNEL, count);
    A sums = scratch.line(Scratch.Line.SUMS, count);
    int[] sources = before.sources(channel);
    precision.clear(sums, 0, count);
    for (int first = 0; first < sources.length; first += GROUP) {
      precision.clear(group, 0, count);
      for (int k = first; k < Math.min(sources.length, first + GROUP); k++) {
        if (planes == null) {
          decoder.readAny(interleaved, at + sources[k], before.inputs(), samples, 0, count);
        } else {
          decoder.readAny(planes[sources[k]], at, 1, samples, 0, count);
        }
        precision.addScaled(group, before.gains(channel)[k], samples, count);
      }
      precision.addScaled(sums, 1, group, count);
    }
    Codec<A> own = precision.either(FloatCodec.INSTANCE, DoubleCodec.INSTANCE);
    decode(own, sums, 0, 1, channel, count);
    scratch.giveBack();
  }

  /** Gives up to so many frames, and returns how many. */
  public <S> int pull(Codec<S> codec, S interleaved, S @Nullable [] planes, int at, int frames) {
    pipeline.beginCall();
    int total = (int) Math.min(frames, pipeline.outputFor(0));
    int stride = planes == null ? after.outputs() : 1;
    for (int done = 0, count; done < total; done += count) {
      count = Math.min(pipeline.produce(total - done), CHUNK);
      consume(count, drain(codec, interleaved, planes, at + done * stride, count));
    }
    pipeline.endCall();
    return total;
  }

  /** Reads frames that the pipeline has produced, and returns how many samples were clipped. */
  <S> int drain(Codec<S> codec, S interleaved, S @Nullable [] planes, int at, int count) {
    int stride = planes == null ? after.outputs() : 1;
    Quantizer dither = codec.bits() == 0 ? null : quantizer;
    int clips = 0;
    for (int channel = 0; channel < after.outputs(); channel++) {
      S to = planes == null ? interleaved : planes[channel];
      int start = at + (planes == null ? channel : 0);
      clips +=
          dither == null && after.copies(channel)
              ? encode(output(channel), codec, to, start, stride, count)
              : mixOut(channel, dither, codec, to, start, stride, count);
    }
    return clips;
  }

  /** Drops frames that were read. */
  void consume(int frames, int clips) {
    pipeline.consume(frames);
    clipped += clips;
  }

  private <S> int encode(Frames<A> from, Codec<S> codec, S to, int at, int stride, int count) {
    int rows = from.rows();
    int clips = 0;
    for (int k = 0; k < Math.min(rows, count); k++) {
      int share = PhaseTable.floorDiv(count - k + rows - 1, rows);
      clips +=
          codec.writeAny(from.array(), from.index(k), to, at + k * stride, rows * stride, share);
    }
    return clips;
  }

  private <S> int mixOut(
      int channel,
      @Nullable Quantizer dither,
      Codec<S> codec,
      S to,
      int at,
      int stride,
      int count) {
    Scratch<A> scratch = pipeline.borrow();
    A samples = scratch.line(Scratch.Line.INPUT, count);
    A sums = scratch.line(Scratch.Line.SUMS, count);
    precision.clear(sums, 0, count);
    for (int k = 0; k < after.sources(channel).length; k++) {
      pipeline.output(after.sources(channel)[k]).get(samples, count);
      precision.addScaled(sums, after.gains(channel)[k], samples, count);
    }
    int clips;
    if (dither == null) {
      clips = codec.writeAny(sums, 0, to, at, stride, count);
    } else {
      double[] rounded = scratch.doubles().line(Scratch.Line.OUTPUT, count);
      precision.widen(sums, rounded, count);
      dither.round(rounded, count, channel, pipeline.pulled(), codec.bits());
      clips = codec.write(rounded, 0, to, at, stride, count);
    }
    scratch.giveBack();
    return clips;
  }
}
