package io.primerate.internal.files.ogg.library;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.OggFormat;
import io.primerate.internal.files.tags.VorbisComments;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The audio of Vorbis or Opus. A page's granule position counts the frames up to its end, and so
 * tells how many of the first and of the last packets' frames are not part of the audio.
 */
final class OggStream extends LossyStream {
  @SuppressWarnings("ArrayRecordComponent")
  private record Packet(byte[] bytes, int frames) {}

  private final ReadContext in;
  private final OggPages pages;
  private final boolean opus;
  private final boolean decoding;
  private final PcmFormat format;
  private final Queue<Packet> waiting = new ArrayDeque<>();
  private PacketDecoder decoder;

  /**
   * Counted from the start of the current stream of a chain: {@code position} is the frames that
   * have been decoded, and {@code scheduled} adds those of the waiting packets.
   */
  private long position;

  private long scheduled;

  /** The granule position of the first frame, and whether a page has told it yet. */
  private long origin;

  private boolean anchored;

  /**
   * The frames from {@code start} up to {@code end} are audio, and the rest is delay or padding.
   */
  private long start;

  private long end;

  OggStream(ReadContext in, OggFormat codec, boolean decoding) throws IOException {
    this.in = in;
    this.decoding = decoding;
    opus = codec.equals(OggFormat.OPUS);
    pages = new OggPages(in, codec);
    decoder = openStream(pages.next(), true);
    format = decoder.format();
    if (in.metadata().speakers() == 0) {
      in.metadata().speakers(decoder.speakers());
    }
  }

  /** Reads the headers from a first page on, and any audio that shares their last page. */
  private PacketDecoder openStream(OggPages.@Nullable Batch first, boolean withTags)
      throws IOException {
    int headers = opus ? 2 : 3;
    List<byte[]> packets = new ArrayList<>();
    for (OggPages.Batch page = first; page != null; page = pages.next()) {
      packets.addAll(page.packets());
      if (packets.size() >= headers) {
        PacketDecoder opened =
            opus
                ? new OpusPackets(packets.get(0))
                : new VorbisPackets(packets.get(0), packets.get(2), decoding);
        if (withTags) {
          byte[] comments = packets.get(1);
          in.readMetadata(
              "the comments",
              ByteBuffer.wrap(comments).position(Math.min(comments.length, opus ? 8 : 7)),
              VorbisComments::read);
        }
        position = 0;
        scheduled = 0;
        origin = 0;
        anchored = false;
        start = opened.delay();
        end = Long.MAX_VALUE;
        schedule(opened, packets.subList(headers, packets.size()), page);
        return opened;
      }
    }
    throw new IOException("the file ends inside its header, or that is damaged");
  }

  private void schedule(PacketDecoder by, List<byte[]> packets, OggPages.Batch page) {
    for (byte[] packet : packets) {
      int frames = packet.length == 0 ? 0 : by.frames(packet);
      if (frames < 0) {
        in.warn("damaged: packets that are no audio were passed over");
      } else if (packet.length > 0) {
        waiting.add(new Packet(packet, frames));
        scheduled += frames;
      }
    }
    if (packets.isEmpty() || page.granule() < 0) {
      return;
    } else if (page.last()) {
      // The last page tells where the audio ends. If it is the only one, the stream is taken to
      // start at 0, so all surplus frames are cut from the end.
      end = page.granule() - origin;
      return;
    }
    origin = page.granule() - scheduled;
    start += anchored ? 0 : Math.max(0, -origin);
    anchored = true;
  }

  @Override
  protected PcmFormat format() {
    return format;
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    while (waiting.isEmpty()) {
      OggPages.Batch page = pages.next();
      if (page == null) {
        return null;
      } else if (!page.first()) {
        schedule(decoder, page.packets(), page);
      } else {
        decoder = openStream(page, false);
        if (!decoder.format().equals(format)) {
          throw new IOException("its sample rate or its channels change on the way");
        }
      }
    }
    Packet packet = waiting.remove();
    ByteBuffer samples = block(packet.frames, decoding);
    if (decoding && !decoder.decode(packet.bytes, packet.frames, samples)) {
      in.warn(DAMAGED);
    } else if (decoder.hasClipped()) {
      in.warn("its peaks go beyond full scale, and the decoder clipped them before any gain");
    }
    long before = position;
    position += packet.frames;
    return part(start - before, end - before);
  }
}
