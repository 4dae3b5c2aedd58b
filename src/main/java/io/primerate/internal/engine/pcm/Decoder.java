package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.internal.engine.kernel.samples.DoubleSamples;
import io.primerate.internal.engine.kernel.samples.FloatSamples;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import io.primerate.internal.engine.kernel.samples.SampleReader;
import org.jspecify.annotations.Nullable;

/**
 * The way into the filters: reads the caller's samples, mixes them down, and deals them out to the
 * rows that the first stage wants. It keeps no state.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Decoder<A> implements Kernel<FrameBytes, Channels<A>, A> {
  /** A longer sum of floats would round too coarsely, so channels are summed in such groups. */
  private static final int GROUP = 16;

  private final Precision<A> precision;
  private final Mix mix;

  /** With a mix that gives no more channels than it takes. */
  public Decoder(Precision<A> precision, Mix mix) {
    this.precision = precision;
    this.mix = mix;
  }

  /** The channels that it takes. */
  public int channels() {
    return mix.inputs();
  }

  /** Room for the bytes of frames that it is to decode. */
  public FrameBytes bytes(FrameLayout layout) {
    return new FrameBytes(layout, takesMean(layout));
  }

  private boolean takesMean(FrameLayout layout) {
    return layout.isShorts() && mix.isStereoMean();
  }

  /** The fastest kernel that decodes such {@link #bytes} to so many rows. */
  public Kernel<FrameBytes, Channels<A>, A> kernel(FrameLayout layout, int rows) {
    Decoder<A> plain = takesMean(layout) ? new Decoder<>(precision, Mix.none(1)) : this;
    return plain.mix.changesNothing()
        ? Kernels.decoder(plain, layout, mix.outputs(), rows, precision)
        : plain;
  }

  @Override
  @SuppressWarnings("unchecked") // the bytes pair each format with its type of samples
  public void run(FrameBytes in, Channels<A> out, int from, int to, Scratch<A> scratch) {
    int at = from * channels();
    SampleReader<Object> format = (SampleReader<Object>) in.unpack(at, (to - from) * channels());
    decode(format, in.samples, null, at, out, to - from, scratch);
  }

  /** Decodes so many frames from one interleaved array, or else from a plane for each channel. */
  public <S> void decode(
      SampleReader<S> format,
      S interleaved,
      S @Nullable [] planes,
      int at,
      Channels<A> out,
      int count,
      Scratch<A> scratch) {
    for (int channel = 0; channel < mix.outputs(); channel++) {
      if (!mix.copies(channel)) {
        A sums = mixDown(channel, format, interleaved, planes, at, count, scratch);
        SampleReader<A> own = precision.either(FloatSamples.INSTANCE, DoubleSamples.INSTANCE);
        deal(own, sums, 0, 1, out.channel(channel), count);
      } else if (planes == null) {
        int start = at + mix.sources(channel)[0];
        deal(format, interleaved, start, channels(), out.channel(channel), count);
      } else {
        deal(format, planes[mix.sources(channel)[0]], at, 1, out.channel(channel), count);
      }
    }
  }

  private <S> void deal(
      SampleReader<S> format, S from, int at, int stride, Frames<A> to, int count) {
    int rows = to.rows();
    for (int k = 0; k < Math.min(rows, count); k++) {
      int share = (count - k + rows - 1) / rows;
      format.read(from, at + k * stride, rows * stride, to.array(), to.index(k), share);
    }
  }

  private <S> A mixDown(
      int channel,
      SampleReader<S> format,
      S interleaved,
      S @Nullable [] planes,
      int at,
      int count,
      Scratch<A> scratch) {
    A samples = scratch.array(Scratch.Use.INPUT, count);
    A group = scratch.array(Scratch.Use.KERNEL, count);
    A sums = scratch.array(Scratch.Use.SUMS, count);
    int[] sources = mix.sources(channel);
    precision.clear(sums, 0, count);
    for (int first = 0; first < sources.length; first += GROUP) {
      precision.clear(group, 0, count);
      for (int k = first; k < Math.min(sources.length, first + GROUP); k++) {
        if (planes == null) {
          format.read(interleaved, at + sources[k], channels(), samples, 0, count);
        } else {
          format.read(planes[sources[k]], at, 1, samples, 0, count);
        }
        precision.addScaled(group, mix.gains(channel)[k], samples, count);
      }
      precision.addScaled(sums, 1, group, count);
    }
    return sums;
  }
}
