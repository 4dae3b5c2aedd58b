package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.Scratch;
import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import io.primerate.internal.engine.kernel.samples.SampleFormat;
import org.jspecify.annotations.Nullable;

/**
 * The way out of the filters: gathers the rows of the last stage, mixes them up, adds dither, and
 * writes the caller's samples. It keeps no state but that of the dither.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Encoder<A> implements Kernel<Channels<A>, FrameBytes, A> {
  private final Precision<A> precision;
  private final Mix mix;
  private final @Nullable Quantizer dither;
  private long frame;

  /**
   * With a mix that gives no fewer channels than it takes, and with dither for integers or none.
   */
  public Encoder(Precision<A> precision, Mix mix, @Nullable Quantizer dither) {
    this.precision = precision;
    this.mix = mix;
    this.dither = dither;
  }

  /** An independent one in the same state. */
  public Encoder<A> copy() {
    return new Encoder<>(precision, mix, dither == null ? null : dither.copy());
  }

  /** The channels that it gives. */
  public int channels() {
    return mix.outputs();
  }

  /** Returns to the start of a stream. */
  public void reset() {
    if (dither != null) {
      dither.reset();
    }
  }

  /** Whether a frame depends on all earlier ones, as it does with shaped dither. */
  public boolean dependsOnThePast() {
    return dither != null && dither.isShaped();
  }

  /** Sets the number of the frame that is encoded next, of which the dither is a function. */
  public void moveTo(long nextFrame) {
    frame = nextFrame;
  }

  /** The fastest kernel that encodes bytes from so many rows. */
  public Kernel<Channels<A>, FrameBytes, A> kernel(FrameLayout layout, int rows) {
    if (!mix.onlyCopies() || (dither != null && !layout.isFloats())) {
      return this;
    }
    return Kernels.encoder(
        new Encoder<>(precision, mix, null), layout, mix.inputs(), rows, precision);
  }

  @Override
  @SuppressWarnings("unchecked") // the bytes pair each format with its type of samples
  public void run(Channels<A> in, FrameBytes out, int from, int to, Scratch<A> scratch) {
    int at = from * channels();
    SampleFormat<Object> format = (SampleFormat<Object>) out.format;
    out.clipped = encode(in, format, out.samples, null, at, to - from, scratch);
    out.pack(at, (to - from) * channels());
  }

  /**
   * Encodes so many frames to one interleaved array, or else to a plane for each channel. It
   * returns how many samples were clipped.
   */
  public <S> int encode(
      Channels<A> in,
      SampleFormat<S> format,
      S interleaved,
      S @Nullable [] planes,
      int at,
      int count,
      Scratch<A> scratch) {
    int stride = planes == null ? channels() : 1;
    int clipped = 0;
    for (int channel = 0; channel < channels(); channel++) {
      S to = planes == null ? interleaved : planes[channel];
      int start = planes == null ? at + channel : at;
      if (dither != null && format.bits() > 0) {
        double[] rounded = scratch.doubles().array(Scratch.Use.OUTPUT, count);
        precision.widen(mixUp(channel, in, count, scratch), rounded, count);
        dither.round(rounded, count, channel, frame, format.bits());
        clipped += format.write(rounded, 0, to, start, stride, count);
      } else if (mix.copies(channel)) {
        clipped += gather(in.channel(mix.sources(channel)[0]), format, to, start, stride, count);
      } else {
        clipped += format.write(mixUp(channel, in, count, scratch), 0, to, start, stride, count);
      }
    }
    return clipped;
  }

  private <S> int gather(
      Frames<A> from, SampleFormat<S> format, S to, int at, int stride, int count) {
    int rows = from.rows();
    int clipped = 0;
    for (int k = 0; k < Math.min(rows, count); k++) {
      int share = (count - k + rows - 1) / rows;
      clipped +=
          format.write(from.array(), from.index(k), to, at + k * stride, rows * stride, share);
    }
    return clipped;
  }

  private A mixUp(int channel, Channels<A> in, int count, Scratch<A> scratch) {
    A samples = scratch.array(Scratch.Use.INPUT, count);
    A sums = scratch.array(Scratch.Use.SUMS, count);
    precision.clear(sums, 0, count);
    for (int k = 0; k < mix.sources(channel).length; k++) {
      in.channel(mix.sources(channel)[k]).get(samples, 0, 0, 1, count);
      precision.addScaled(sums, mix.gains(channel)[k], samples, count);
    }
    return sums;
  }
}
