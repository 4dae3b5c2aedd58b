package io.primerate.internal.files.ogg;

import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.packets.OpusDecoders;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import io.primerate.internal.files.ogg.vorbis.VorbisPackets;
import io.primerate.internal.files.tags.VorbisComments;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The headers of a link of Vorbis or Opus. Where damage has taken one, the link before may stand
 * in: the links of a chain mostly come from one encoder.
 */
final class LinkHeaders {
  private static final String VORBIS_SETUP = "\5vorbis";

  /** The delay of the reference encoder, at all but its lowest setting. */
  private static final int USUAL_OPUS_DELAY = 312;

  private static final int OPUS_STEREO_FLAG = 4;
  private static final byte[] MISSING = {};

  private @Nullable OggFormat codec;
  private byte[] identification = MISSING;
  private byte[] setup = MISSING;

  /** Reads up to the first packet of audio. The tags go into {@code tags} unless that is null. */
  void read(LinkPackets pages, LinkHeaders before, @Nullable ReadContext tags) throws IOException {
    for (LinkPackets.Batch page = pages.peek(0); page != null; page = pages.peek(0)) {
      List<byte[]> packets = page.packets();
      while (!packets.isEmpty() && take(packets.get(0), tags)) {
        packets.remove(0);
      }
      if (!packets.isEmpty()) {
        if (codec == null) {
          guessOpus(before, page, pages.peek(1));
        }
        mend(before, packets.get(0));
        return;
      }
      pages.advance();
    }
  }

  /** Takes a packet if it is a header. */
  private boolean take(byte[] packet, @Nullable ReadContext tags) {
    for (OggFormat format : List.of(OggFormat.VORBIS, OggFormat.OPUS)) {
      if (Page.startsWith(packet, format.packetSignature())) {
        identification = packet;
      } else if (Page.startsWith(packet, format.commentSignature())) {
        if (tags != null) {
          ByteBuffer comments =
              ByteBuffer.wrap(packet).position(format.commentSignature().length());
          tags.readMetadata("the comments", comments, VorbisComments::read);
        }
      } else if (format.equals(OggFormat.VORBIS) && Page.startsWith(packet, VORBIS_SETUP)) {
        setup = packet;
      } else {
        continue;
      }
      codec = format;
      return true;
    }
    return false;
  }

  /** Fills in what is missing, as far as what is left agrees with the link before. */
  private void mend(LinkHeaders before, byte[] audio) {
    if (OggFormat.OPUS.equals(codec) && identification.length == 0) {
      boolean stereo = audio.length > 0 && (audio[0] & OPUS_STEREO_FLAG) != 0;
      identification =
          OggFormat.OPUS.equals(before.codec)
              ? before.identification
              : OpusDecoders.plainHeader(stereo ? 2 : 1, USUAL_OPUS_DELAY);
    } else if (identification.length == 0
        && setup.length > 0
        && Arrays.equals(setup, before.setup)) {
      identification = before.identification;
    } else if (setup.length == 0 && Arrays.equals(identification, before.identification)) {
      setup = before.setup;
    }
  }

  /** Takes a link that has no header left for Opus, if the one before was and its pages agree. */
  private void guessOpus(
      LinkHeaders before, LinkPackets.Batch page, LinkPackets.@Nullable Batch next)
      throws IOException {
    if (next != null && OggFormat.OPUS.equals(before.codec)) {
      PacketDecoder decoder = before.openDecoder();
      long frames = 0;
      for (byte[] packet : next.packets()) {
        frames += decoder.frames(packet);
      }
      codec = frames == next.granule() - page.granule() ? OggFormat.OPUS : null;
    }
  }

  PacketDecoder openDecoder() throws IOException {
    if (OggFormat.OPUS.equals(codec)) {
      OpusDecoders opus = OpusDecoders.find();
      if (opus == null) {
        throw new IOException("Opus needs the codecs of primerate-cli.jar");
      }
      return opus.open(identification);
    } else if (identification.length == 0 || setup.length == 0) {
      throw new IOException(OggChain.NO_HEADER);
    }
    return new VorbisPackets(identification, setup);
  }
}
