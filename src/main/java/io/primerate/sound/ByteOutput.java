package io.primerate.sound;

import io.primerate.Dither;
import io.primerate.Resampler;
import io.primerate.internal.pcm.ChannelMixer;
import io.primerate.internal.pcm.Layout;
import io.primerate.internal.pcm.Quantizer;

/** Pulls frames, mixes them up and encodes them. */
final class ByteOutput extends ByteSide {
  /** For the integers that the resampler does not round itself. */
  private final Quantizer quantizer;

  ByteOutput(Layout layout, int resamplerChannels, Dither dither) {
    this(
        layout,
        resamplerChannels,
        new Quantizer(
            Math.min(Integer.SIZE, layout.linearBits()),
            layout.channels(),
            dither != Dither.NONE,
            dither == Dither.SHAPED));
  }

  private ByteOutput(Layout layout, int resamplerChannels, Quantizer quantizer) {
    super(
        layout,
        resamplerChannels,
        layout.channels() == resamplerChannels
            ? null
            : new ChannelMixer(resamplerChannels, layout.channels()));
    this.quantizer = quantizer;
  }

  ByteOutput copy() {
    return new ByteOutput(layout, resamplerChannels, quantizer.copy());
  }

  void reset() {
    quantizer.reset();
  }

  long clipped() {
    return quantizer.clipped();
  }

  /** Writes the whole frames that are ready and fit, and returns their bytes. */
  int pull(Resampler resampler, byte[] bytes, int offset, int length) {
    int frameSize = layout.frameSize();
    int frames = (int) Math.min(length / frameSize, resampler.available());
    for (int done = 0; done < frames; ) {
      int count = reserve(frames - done);
      encode(resampler, count);
      System.arraycopy(buffer.bytes(), 0, bytes, offset + done * frameSize, count * frameSize);
      done += count;
    }
    return frames * frameSize;
  }

  private void encode(Resampler resampler, int frames) {
    int samples = frames * layout.channels();
    if (asShorts) {
      resampler.pull(shorts, 0, frames);
      buffer.encode(shorts, samples);
    } else if (asFloats) {
      resampler.pull(floats, 0, frames);
      buffer.encode(floats, samples);
    } else {
      resampler.pull(mixed, 0, frames);
      if (mixer != null) {
        mixer.mix(mixed, doubles, frames);
      }
      if (layout.coding() != Layout.Coding.FLOAT) {
        quantizer.round(doubles, samples);
      }
      buffer.encode(doubles, samples);
    }
  }
}
