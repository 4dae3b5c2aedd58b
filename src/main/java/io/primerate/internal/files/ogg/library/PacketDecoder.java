package io.primerate.internal.files.ogg.library;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import java.nio.ByteBuffer;

/** Decodes the packets of one Ogg stream, with its channels in WAV's order. */
interface PacketDecoder {
  /** For each of WAV's channels, its place in the order that Vorbis and Opus have. */
  static int channelOf(int channel, int channels) {
    String[] orders = {"021", "0123", "02134", "021534", "0216534", "02175634"};
    return channels < 3 || channels > 8 ? channel : orders[channels - 3].charAt(channel) - '0';
  }

  PcmFormat format();

  /** The {@link Speakers}, or 0. */
  int speakers();

  /** The frames that come before the audio. */
  int delay();

  /** The frames that a packet gives, or a negative number. It is asked once for each, in order. */
  int frames(byte[] packet);

  /** Writes so many frames, and tells whether the packet was whole. */
  boolean decode(byte[] packet, int frames, ByteBuffer samples);

  /** Whether the latest packet went beyond full scale, and this decoder could not give that. */
  default boolean hasClipped() {
    return false;
  }
}
