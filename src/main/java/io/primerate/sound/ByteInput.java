package io.primerate.sound;

import io.primerate.Resampler;
import io.primerate.internal.pcm.ChannelMixer;
import io.primerate.internal.pcm.Layout;

/** Decodes bytes, mixes them down and pushes them. Part of a frame waits for its rest. */
final class ByteInput extends ByteSide {
  private int waiting;

  ByteInput(Layout layout, int resamplerChannels) {
    super(
        layout,
        resamplerChannels,
        layout.channels() == resamplerChannels
            ? null
            : new ChannelMixer(layout.channels(), resamplerChannels));
  }

  ByteInput copy() {
    ByteInput copy = new ByteInput(layout, resamplerChannels);
    copy.reserve(1);
    System.arraycopy(buffer.bytes(), 0, copy.buffer.bytes(), 0, waiting);
    copy.waiting = waiting;
    return copy;
  }

  void reset() {
    waiting = 0;
  }

  /** The bytes of an unfinished frame, at the start of the buffer. */
  int waiting() {
    return waiting;
  }

  /** Makes room for up to so many bytes after those waiting, and returns for how many. */
  int room(long bytes) {
    int frameSize = layout.frameSize();
    int frames = reserve((waiting + bytes + frameSize - 1) / frameSize);
    return (int) Math.min(bytes, frames * frameSize - waiting);
  }

  /** Takes the bytes that were just written into that room. */
  void accept(int bytes, Resampler resampler) {
    int total = waiting + bytes;
    int frames = total / layout.frameSize();
    int samples = frames * layout.channels();
    if (asShorts) {
      buffer.decode(shorts, samples);
      resampler.push(shorts, 0, frames);
    } else if (asFloats) {
      buffer.decode(floats, samples);
      resampler.push(floats, 0, frames);
    } else {
      buffer.decode(doubles, samples);
      if (mixer != null) {
        mixer.mix(doubles, mixed, frames);
      }
      resampler.push(mixed, 0, frames);
    }
    waiting = total - frames * layout.frameSize();
    System.arraycopy(buffer.bytes(), total - waiting, buffer.bytes(), 0, waiting);
  }
}
