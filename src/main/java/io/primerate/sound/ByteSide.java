package io.primerate.sound;

import io.primerate.internal.pcm.ChannelMixer;
import io.primerate.internal.pcm.Layout;
import io.primerate.internal.pcm.PcmBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The buffers between bytes and a resampler. Shorts and floats that need no mixing travel as they
 * are, and everything else as doubles.
 */
abstract class ByteSide {
  /** Mono or stereo frames that are decoded or encoded at once, within the first-level cache. */
  private static final int LONGEST_CHUNK = 1024;

  /** With many channels, shorter chunks would spend their time on starting loops. */
  private static final int SHORTEST_CHUNK = 64;

  final Layout layout;
  final int resamplerChannels;
  final @Nullable ChannelMixer mixer;
  final boolean asShorts;
  final boolean asFloats;

  PcmBuffer buffer;
  short[] shorts = {};
  float[] floats = {};
  double[] doubles = {};

  /** The doubles on the resampler's side of the mixer. */
  double[] mixed = {};

  private final int maxFrames;
  private int frames;

  ByteSide(Layout layout, int resamplerChannels, @Nullable ChannelMixer mixer) {
    this.layout = layout;
    this.resamplerChannels = resamplerChannels;
    this.mixer = mixer;
    asShorts = mixer == null && layout.holdsShorts();
    asFloats = mixer == null && layout.holdsFloats();
    maxFrames = Math.max(SHORTEST_CHUNK, LONGEST_CHUNK / Math.max(1, layout.channels() / 2));
    buffer = new PcmBuffer(layout, 0);
  }

  /** Makes room for up to so many frames, keeping the bytes, and returns for how many. */
  final int reserve(long wanted) {
    int granted = (int) Math.min(wanted, maxFrames);
    if (granted > frames) {
      frames = Math.min(maxFrames, granted + granted / 16 + 1);
      byte[] kept = buffer.bytes();
      buffer = new PcmBuffer(layout, frames);
      System.arraycopy(kept, 0, buffer.bytes(), 0, kept.length);
      int samples = frames * layout.channels();
      shorts = new short[asShorts ? samples : 0];
      floats = new float[asFloats ? samples : 0];
      doubles = new double[asShorts || asFloats ? 0 : samples];
      mixed = mixer == null ? doubles : new double[frames * resamplerChannels];
    }
    return granted;
  }
}
