package io.primerate.internal.files.ogg.vorbis;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Decodes Vorbis to floats. A packet holds a short or a long block, which overlaps its neighbours.
 * It completes the frames from the middle of the block before to its own middle.
 */
public final class VorbisPackets implements PacketDecoder {
  /** The limits of a block's length, as exponents of two. */
  private static final int SHORTEST_BLOCK = 6;

  private static final int LONGEST_BLOCK = 13;

  private final PcmFormat format;
  private final List<VorbisSetup.Mode> modes;
  private final BlockTransform shortBlock;
  private final BlockTransform longBlock;
  private final Mapping.Spectra spectra;

  /** The first half of the current block, for one channel at a time. */
  private final float[] head;

  /** The second half of the block before, by channel, and an array to swap with each. */
  private final float[][] tails;

  private float[] spareTail;
  private BlockTransform decodedBefore;

  /** The lines of the packet that was counted last. Counting may run ahead of decoding. */
  private int countedBefore;

  private final float[] interleaved;

  /** A decoder from the first and the third of a stream's headers. */
  public VorbisPackets(byte[] identification, byte[] setup) throws IOException {
    Bits header = new Bits(identification);
    header.skip(Byte.SIZE * VorbisSetup.SIGNATURE_BYTES);
    int version = header.read(32);
    int channels = header.read(8);
    long rate = Integer.toUnsignedLong(header.read(32));
    // Three bit rates, which are only hints.
    header.skip(3 * 32);
    int shortExponent = header.read(4);
    int longExponent = header.read(4);
    try {
      Bits.require(version == 0 && shortExponent <= longExponent);
      Bits.require(shortExponent >= SHORTEST_BLOCK && longExponent <= LONGEST_BLOCK);
      format = DecodedAudio.format(PcmFormat.Encoding.FLOAT, (double) rate, Float.SIZE, channels);
      modes = VorbisSetup.read(setup, channels);
    } catch (IllegalArgumentException e) {
      throw new IOException("its Vorbis header is damaged", e);
    }
    shortBlock = new BlockTransform(1 << (shortExponent - 1));
    longBlock = new BlockTransform(1 << (longExponent - 1));
    decodedBefore = shortBlock;
    spectra = new Mapping.Spectra(channels, longBlock.lines);
    head = new float[longBlock.lines];
    tails = new float[channels][longBlock.lines];
    spareTail = new float[longBlock.lines];
    interleaved = new float[channels * longBlock.lines];
  }

  @Override
  public PcmFormat format() {
    return format;
  }

  @Override
  public int speakers() {
    return Speakers.of(Speakers.usual(format.channels()), format.channels());
  }

  @Override
  public int delay() {
    return 0;
  }

  @Override
  public int longestPacket() {
    return longBlock.lines;
  }

  @Override
  public int frames(byte[] packet) {
    int lines = linesOf(packet);
    if (lines < 0) {
      return -1;
    }
    int frames = countedBefore == 0 ? 0 : (countedBefore + lines) / 2;
    countedBefore = lines;
    return frames;
  }

  @Override
  public int framesWithheld(byte[] firstPacket) {
    return Math.max(0, linesOf(firstPacket));
  }

  /** The lines of a packet's spectrum, or -1 if it is not audio. */
  private int linesOf(byte[] packet) {
    Bits bits = new Bits(packet);
    boolean isHeader = bits.flag();
    int mode = readMode(bits);
    if (isHeader || mode >= modes.size()) {
      return -1;
    }
    return (modes.get(mode).isLong() ? longBlock : shortBlock).lines;
  }

  private int readMode(Bits packet) {
    return packet.read(Bits.widthOf(modes.size() - 1));
  }

  @Override
  public boolean decode(byte[] packet, int frames, ByteBuffer samples) {
    Bits bits = new Bits(packet);
    bits.skip(1);
    VorbisSetup.Mode mode = modes.get(readMode(bits));
    BlockTransform block = mode.isLong() ? longBlock : shortBlock;
    // A long block names the sizes of its neighbours, which we see for ourselves.
    bits.skip(mode.isLong() ? 2 : 0);
    mode.mapping().read(bits, spectra, block.lines);
    for (int channel = 0; channel < tails.length; channel++) {
      int own = PacketDecoder.channelOf(channel, tails.length);
      float[] tailBefore = tails[own];
      tails[own] = spareTail;
      block.toSamples(spectra.lines[own], head, tails[own]);
      overlap(tailBefore, block, channel);
      spareTail = tailBefore;
    }
    decodedBefore = block;
    int count = frames * tails.length;
    for (int n = 0; n < count; n++) {
      if (!Float.isFinite(interleaved[n])) {
        return false;
      }
    }
    samples.asFloatBuffer().put(interleaved, 0, count);
    return true;
  }

  /** Fades from a tail to the head, over the length of the shorter, about the middle of each. */
  private void overlap(float[] tail, BlockTransform block, int channel) {
    float[] slope = (block.lines < decodedBefore.lines ? block : decodedBefore).slope;
    int tailAlone = (decodedBefore.lines - slope.length) / 2;
    int headAlone = (block.lines - slope.length) / 2;
    int channels = tails.length;
    int at = channel;
    for (int n = 0; n < tailAlone; n++, at += channels) {
      interleaved[at] = tail[n];
    }
    for (int n = 0; n < slope.length; n++, at += channels) {
      interleaved[at] =
          tail[tailAlone + n] * slope[slope.length - 1 - n] + head[headAlone + n] * slope[n];
    }
    for (int n = block.lines - headAlone; n < block.lines; n++, at += channels) {
      interleaved[at] = head[n];
    }
  }
}
