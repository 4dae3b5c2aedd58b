package io.primerate.internal.files.matroska;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import io.primerate.internal.files.ogg.packets.PacketQueue;
import io.primerate.internal.files.ogg.packets.PacketStream;
import io.primerate.internal.files.tags.VorbisComments;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The audio of a Matroska file, and of any recordings that are joined to its end. */
final class MatroskaStream extends PacketStream {
  /** Between a block's track and its packets stand a timestamp of two bytes and the flags. */
  private static final int FLAGS_AT = 2;

  /** In seconds. The header of Opus has room for 1.4. */
  private static final double LONGEST_DELAY = 2;

  private final ReadContext in;
  private final ElementReader elements;

  /** The current recording's track and its packets, or null if it has none that we can read. */
  private @Nullable AudioTrack track;

  private @Nullable PacketQueue queue;

  /** Null until a track has been opened. */
  private @Nullable PcmFormat format;

  private boolean awaitsTracks = true;

  /** Only the first recording's metadata is kept. */
  private boolean keepsMetadata = true;

  /** Where the blocks start that came before any list of tracks, or -1. */
  private long earlyBlocks = -1;

  private boolean awaitsFirstPacket;

  /** Reads up to the first packet, so that the tags before it are known. */
  MatroskaStream(ReadContext in, boolean decoding) throws IOException {
    super(in, decoding);
    this.in = in;
    elements = new ElementReader(in);
    fill();
    if (format == null) {
      throw new IOException("the file ends inside its header, or that is damaged");
    }
  }

  /** The codec in one word. Ask before any audio is read. */
  String encoding() {
    return track == null || track.isOpus() ? "opus" : "vorbis";
  }

  @Override
  protected PcmFormat format() {
    return Objects.requireNonNull(format);
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    return fill() ? decodeNext(Objects.requireNonNull(queue)) : null;
  }

  /** Reads until a packet is waiting, and returns false at the end. */
  private boolean fill() throws IOException {
    while (queue == null || queue.isEmpty()) {
      Ebml.Header element = elements.next();
      if (element == null) {
        return false;
      }
      switch (element.id()) {
        case Ids.EBML, Ids.SEGMENT -> {
          awaitsTracks = true;
          keepsMetadata = format == null;
        }
        case Ids.TRACKS -> readTracks(element.size());
        case Ids.SIMPLE_BLOCK, Ids.BLOCK_GROUP -> readBlock(element);
        default -> readMetadata(element);
      }
    }
    return true;
  }

  /** A live stream may repeat the list, and that changes nothing. */
  private void readTracks(long size) throws IOException {
    ByteBuffer list = elements.peekBody(size);
    if (!awaitsTracks || list.limit() < size) {
      return;
    }
    awaitsTracks = false;
    try {
      open(new AudioTrack(list, in));
    } catch (IOException e) {
      if (format == null) {
        throw e;
      }
      in.warn("a recording that is joined to it was left out (" + e.getMessage() + ")");
      track = null;
    }
    if (earlyBlocks >= 0 && in.bytes().canSeek()) {
      elements.returnTo(earlyBlocks);
    } else if (earlyBlocks >= 0) {
      in.warn("the audio before its list of tracks is missing");
    }
    earlyBlocks = -1;
  }

  private void open(AudioTrack next) throws IOException {
    PacketDecoder decoder = next.openDecoder();
    track = next;
    queue = new PacketQueue(decoder, in);
    format = decoder.format();
    awaitsFirstPacket = true;
    if (keepsMetadata) {
      in.metadata().speakers(decoder.speakers());
      if (next.comments().hasRemaining()) {
        in.readMetadata("the comments", next.comments(), VorbisComments::read);
      }
    }
  }

  private void readMetadata(Ebml.Header element) throws IOException {
    if (!keepsMetadata) {
      return;
    }
    long uid = track == null ? 0 : track.uid;
    switch (element.id()) {
      case Ids.INFO -> in.readMetadata("the title", element.size(), MatroskaTags::readInfo);
      case Ids.TAGS ->
          in.readMetadata(
              "the tags", element.size(), (body, into) -> MatroskaTags.readTags(body, uid, into));
      case Ids.ATTACHMENTS ->
          in.readMetadata("the attachments", element.size(), MatroskaTags::readAttachments);
      case Ids.CHAPTERS -> in.metadata().leaveUnread("the chapters");
      default -> {}
    }
  }

  /** If a later recording has lost its list of tracks, the list before stands in. */
  private void readBlock(Ebml.Header element) throws IOException {
    if (track == null || queue == null) {
      if (format == null && earlyBlocks < 0) {
        earlyBlocks = in.position() - element.length();
      }
      return;
    }
    ByteBuffer body = elements.peekBody(element.size());
    boolean grouped = element.id() == Ids.BLOCK_GROUP;
    ByteBuffer block = grouped ? Ebml.child(body, Ids.BLOCK) : body;
    long number = Ebml.readNumber(block);
    if (body.limit() < element.size()) {
      // The file ends here, which the reader of elements reports, or this is a very large picture.
      return;
    } else if (number != track.number && track.isListed(number)) {
      return;
    }
    List<byte[]> packets = number == track.number ? unpack(block, track) : List.of();
    if (packets.isEmpty()) {
      in.warn(ElementReader.DAMAGED);
      return;
    }
    long start = queue.added();
    queue.add(packets);
    if (awaitsFirstPacket) {
      queue.dropBefore(delay(track, packets.get(0)));
      awaitsFirstPacket = false;
    }
    long padding = grouped ? frames(Ebml.signed(body, Ids.DISCARD_PADDING)) : 0;
    if (padding < 0) {
      queue.dropBefore(Math.min(queue.added(), start - padding));
    } else {
      queue.dropLast(padding);
    }
  }

  private static List<byte[]> unpack(ByteBuffer block, AudioTrack track) {
    List<byte[]> packets = new ArrayList<>();
    if (block.remaining() > FLAGS_AT) {
      int flags = block.position(block.position() + FLAGS_AT).get();
      for (byte[] stored : Lacing.split(block, flags >> 1 & 3)) {
        packets.add(track.restore(stored));
      }
    }
    return packets;
  }

  /** The frames before the audio. */
  private long delay(AudioTrack of, byte[] firstPacket) {
    PacketDecoder decoder = Objects.requireNonNull(queue).decoder();
    long stated = frames(of.delay);
    if (stated < 0 || stated > LONGEST_DELAY * format().rate()) {
      in.warn("damaged: its codec delay cannot be, and was ignored");
      return decoder.delay();
    }
    // Newer versions of ffmpeg state as the delay what the first packet gives no frames for anyway.
    return stated == 0 || stated == decoder.framesWithheld(firstPacket) ? decoder.delay() : stated;
  }

  private long frames(long nanoseconds) {
    return Math.round(nanoseconds / 1e9 * format().rate());
  }
}
