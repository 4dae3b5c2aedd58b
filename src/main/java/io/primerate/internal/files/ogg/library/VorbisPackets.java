package io.primerate.internal.files.ogg.library;

import com.jcraft.jogg.Packet;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.DecodedAudio;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Decodes Vorbis with JOrbis. We hide the granule positions from it, because it would use them to
 * trim short files wrongly.
 */
final class VorbisPackets implements PacketDecoder {
  private static final int BLOCK_SIZES_AT = 28;

  /** The limits of a block's length, as exponents of two. */
  private static final int SHORTEST_BLOCK = 6;

  private static final int LONGEST_BLOCK = 13;

  private final Info info = new Info();
  private final DspState state = new DspState();
  private final Block block = new Block(state);
  private final PcmFormat format;
  private final float[][][] planes = new float[1][][];
  private final int[] starts;
  private int previousBlock;

  VorbisPackets(byte[] identification, byte[] setup, boolean decoding) throws IOException {
    // We read the comments ourselves, and JOrbis only asks that there were some.
    Comment comments = new Comment();
    comments.vendor = new byte[0];
    try {
      int sizes = identification[BLOCK_SIZES_AT];
      if ((sizes & 15) < SHORTEST_BLOCK
          || (sizes >> 4 & 15) > LONGEST_BLOCK
          || info.synthesis_headerin(comments, packet(identification)) != 0) {
        throw new IllegalArgumentException();
      }
      int channels = info.channels;
      info.channels = VorbisSetup.paddedChannels(channels);
      int failure = info.synthesis_headerin(comments, packet(VorbisSetup.padded(setup, channels)));
      info.channels = channels;
      if (failure != 0 || (decoding && state.synthesis_init(info) != 0)) {
        throw new IllegalArgumentException();
      }
    } catch (RuntimeException e) {
      throw new IOException("its Vorbis header is damaged", e);
    }
    format = DecodedAudio.format(PcmFormat.Encoding.FLOAT, info.rate, Float.SIZE, info.channels);
    starts = new int[info.channels];
  }

  private static Packet packet(byte[] bytes) {
    Packet packet = new Packet();
    // JOrbis reads a few bytes ahead of the bits that it needs.
    packet.packet_base = Arrays.copyOf(bytes, bytes.length + Long.BYTES);
    packet.bytes = bytes.length;
    packet.b_o_s = 1;
    packet.granulepos = -1;
    return packet;
  }

  @Override
  public PcmFormat format() {
    return format;
  }

  @Override
  public int speakers() {
    return Speakers.of(Speakers.usual(info.channels), info.channels);
  }

  @Override
  public int delay() {
    return 0;
  }

  /** The frames from the middle of the block before to the middle of this one. */
  @Override
  public int frames(byte[] packet) {
    int size;
    try {
      size = info.blocksize(packet(packet));
    } catch (IndexOutOfBoundsException noSuchMode) {
      return -1;
    }
    if (size < 0) {
      return -1;
    }
    int frames = previousBlock == 0 ? 0 : (previousBlock + size) / 4;
    previousBlock = size;
    return frames;
  }

  @Override
  public boolean decode(byte[] packet, int frames, ByteBuffer samples) {
    try {
      if (block.synthesis(packet(packet)) != 0) {
        return false;
      }
      state.synthesis_blockin(block);
    } catch (RuntimeException damage) {
      return false;
    }
    int ready = state.synthesis_pcmout(planes, starts);
    for (int channel = 0; ready > 0 && channel < info.channels; channel++) {
      int own = PacketDecoder.channelOf(channel, info.channels);
      float[] plane = planes[0][own];
      for (int n = 0; n < Math.min(ready, frames); n++) {
        samples.putFloat(Float.BYTES * (n * info.channels + channel), plane[starts[own] + n]);
      }
    }
    state.synthesis_read(ready);
    return true;
  }
}
