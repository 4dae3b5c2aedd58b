package io.primerate.internal.files.ogg.library;

import io.github.jaredmdobson.concentus.OpusException;
import io.github.jaredmdobson.concentus.OpusMSDecoder;
import io.github.jaredmdobson.concentus.OpusPacketInfo;
import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Decodes Opus with Concentus, which gives 16 bits. */
final class OpusPackets implements PacketDecoder {
  /** Opus always decodes to this, whatever rate was encoded. */
  private static final int RATE = 48_000;

  private static final int LONGEST_PACKET = RATE * 120 / 1000;

  private static final int FAMILY_AT = 18;

  /** The channel mapping in which the channels are speakers in the order of Vorbis. */
  private static final int SURROUND = 1;

  private final PcmFormat format;
  private final int delay;
  private final int family;
  private final OpusMSDecoder decoder;
  private short[] decoded = {};
  private boolean clipped;

  OpusPackets(byte[] header) throws IOException {
    try {
      ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
      int channels = Byte.toUnsignedInt(header[9]);
      format = DecodedAudio.format(PcmFormat.Encoding.SIGNED, RATE, Short.SIZE, channels);
      delay = fields.getChar(10);
      family = header[FAMILY_AT];
      short[] mapping = new short[channels];
      for (int channel = 0; channel < channels; channel++) {
        int own = family == SURROUND ? PacketDecoder.channelOf(channel, channels) : channel;
        mapping[channel] =
            (short) (family == 0 ? channel : Byte.toUnsignedInt(header[FAMILY_AT + 3 + own]));
      }
      int streams = family == 0 ? 1 : Byte.toUnsignedInt(header[FAMILY_AT + 1]);
      int pairs = family == 0 ? channels - 1 : Byte.toUnsignedInt(header[FAMILY_AT + 2]);
      decoder = OpusMSDecoder.create(RATE, channels, streams, pairs, mapping);
      decoder.setGain(fields.getShort(16));
    } catch (OpusException | RuntimeException e) {
      throw new IOException("its Opus header is damaged", e);
    }
  }

  @Override
  public PcmFormat format() {
    return format;
  }

  @Override
  public int speakers() {
    return family == SURROUND
        ? Speakers.of(Speakers.usual(format.channels()), format.channels())
        : 0;
  }

  @Override
  public int delay() {
    return delay;
  }

  @Override
  public int longestPacket() {
    return LONGEST_PACKET;
  }

  @Override
  public int frames(byte[] packet) {
    int frames = OpusPacketInfo.getNumSamples(packet, 0, packet.length, RATE);
    return frames == 0 ? -1 : frames;
  }

  @Override
  public boolean decode(byte[] packet, int frames, ByteBuffer samples) {
    int count = frames * format.channels();
    decoded = decoded.length < count ? new short[count] : decoded;
    try {
      if (decoder.decodeMultistream(packet, 0, packet.length, decoded, 0, frames, 0) != frames) {
        return false;
      }
    } catch (RuntimeException | AssertionError damage) {
      return false;
    }
    samples.asShortBuffer().put(decoded, 0, count);
    clipped = false;
    for (int n = 0; n < count; n++) {
      clipped |= Math.abs(decoded[n]) >= Short.MAX_VALUE;
    }
    return true;
  }

  @Override
  public boolean hasClipped() {
    return clipped;
  }
}
