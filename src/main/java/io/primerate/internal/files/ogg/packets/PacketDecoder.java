package io.primerate.internal.files.ogg.packets;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import java.nio.ByteBuffer;

/** Decodes the packets of one stream, with its channels in WAV's order. */
public interface PacketDecoder {
  /** For each of WAV's channels, its place in the order that Vorbis and Opus have. */
  static int channelOf(int channel, int channels) {
    String[] orders = {"021", "0123", "02134", "021534", "0216534", "02175634"};
    return channels < 3 || channels > 8 ? channel : orders[channels - 3].charAt(channel) - '0';
  }

  /** The format of the decoded samples. */
  PcmFormat format();

  /** The {@link Speakers}, or 0. */
  int speakers();

  /** The frames that come before the audio. */
  int delay();

  /** The most frames that a packet can have. */
  int longestPacket();

  /**
   * The frames that a packet decodes to, or a negative number if it is not audio. Call this once
   * for each packet, in order.
   */
  int frames(byte[] packet);

  /**
   * The frames that a stream's first packet lasts for but does not give, for want of an overlap.
   */
  default int framesWithheld(byte[] firstPacket) {
    return 0;
  }

  /** Decodes a packet into so many frames, and returns false if it is damaged. */
  boolean decode(byte[] packet, int frames, ByteBuffer samples);

  /** Whether the latest packet went beyond full scale, and the decoder had to clip it. */
  default boolean hasClipped() {
    return false;
  }
}
