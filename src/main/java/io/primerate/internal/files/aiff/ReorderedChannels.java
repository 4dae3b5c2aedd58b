package io.primerate.internal.files.aiff;

import io.primerate.internal.files.io.BlockDecoder;
import io.primerate.internal.files.io.DecodedAudio;
import java.nio.ByteBuffer;
import java.util.List;

/** Brings the channels of each frame into another order. */
final class ReorderedChannels extends BlockDecoder {
  private final byte[] frame;

  /** For each byte of a new frame, its place in the old one. */
  private final int[] sources;

  private ReorderedChannels(DecodedAudio audio, List<Integer> order) {
    super(audio.samples(), audio.format().frameSize(), audio.format().frameSize());
    frame = new byte[audio.format().frameSize()];
    sources = new int[frame.length];
    int width = frame.length / order.size();
    for (int at = 0; at < sources.length; at++) {
      sources[at] = order.get(at / width) * width + at % width;
    }
  }

  /** The audio with the channels that the list names, one after the other. */
  static DecodedAudio of(DecodedAudio audio, List<Integer> order) {
    for (int place = 0; place < order.size(); place++) {
      if (order.get(place) != place) {
        return new DecodedAudio(
            audio.encoding(),
            audio.format(),
            audio.lossy(),
            audio.frames(),
            audio.claimedFrames(),
            new ReorderedChannels(audio, order));
      }
    }
    return audio;
  }

  @Override
  protected ByteBuffer decode(ByteBuffer frames) {
    for (int start = 0; start < frames.limit(); start += frame.length) {
      frames.position(start).get(frame);
      for (int at = 0; at < frame.length; at++) {
        frames.put(start + at, frame[sources[at]]);
      }
    }
    return frames.rewind();
  }
}
