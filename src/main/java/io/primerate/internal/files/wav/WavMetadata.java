package io.primerate.internal.files.wav;

import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Id3Reader;
import io.primerate.internal.files.tags.Id3Writer;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.TagNames;
import io.primerate.internal.files.tags.TagText;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads and writes the chunks of a WAV that are not about its samples. */
final class WavMetadata {
  /** The chunks of the INFO list. */
  private static final TagNames TAG_NAMES =
      new TagNames(
          "INAM=TITLE IART=ARTIST IPRD=ALBUM ICRD=DATE ICMT=COMMENT IGNR=GENRE ITRK=TRACKNUMBER"
              + " IPRT=TRACKNUMBER ICOP=COPYRIGHT ISFT=ENCODER ITCH=ENCODED_BY IENG=ENGINEER"
              + " IKEY=KEYWORDS ISBJ=SUBJECT ILNG=LANGUAGE ISRC=SOURCE IMED=MEDIA IARL=ARCHIVAL_LOCATION"
              + " ICMS=COMMISSIONED ISRF=SOURCE_FORM ISMP=TIMECODE");

  /**
   * Chunks that are kept as bytes. What a conversion outdates in them is renewed with the rest of
   * the metadata.
   */
  private static final Set<String> COPIED = Set.of("iXML", "guan", "axml", "_PMX", "acid", "DISP");

  private static final Set<String> PARSED =
      Set.of("LIST", "cue ", "smpl", "inst", "bext", "id3 ", "ID3 ");

  /** The fields of {@code smpl} that come before its counts. */
  private static final int SAMPLER_FIELDS = 28;

  private static final int PERIOD_AT = 8;

  private static final long LAST_POSITION = 0xFFFF_FFFFL;

  private WavMetadata() {}

  /** Whether {@link #read} takes such a chunk. */
  static boolean reads(String id) {
    return PARSED.contains(id) || COPIED.contains(id);
  }

  /** Adds what a chunk says. */
  static void read(String id, ByteBuffer body, Metadata into) {
    switch (id) {
      case "LIST" -> readList(body, into);
      case "cue " -> readCues(body, into);
      case "smpl" -> readSampler(body, into);
      case "inst" -> into.instrument = Fields.take(body, Metadata.INSTRUMENT_BYTES);
      case "bext" ->
          into.broadcast =
              Fields.take(
                  body, Math.max(body.remaining(), Metadata.TIME_REFERENCE_AT + Long.BYTES));
      case "id3 ", "ID3 " -> Id3Reader.read(body, into);
      default -> {
        if (into.countEntry()) {
          into.wavChunks.add(new Metadata.Chunk(id, Fields.take(body, body.remaining())));
        }
      }
    }
  }

  private static void readList(ByteBuffer list, Metadata into) {
    String kind = Fields.takeName(list, 4);
    if (!kind.equals("INFO") && !kind.equals("adtl")) {
      into.leaveUnread("the list " + kind);
      return;
    }
    while (list.remaining() >= 8) {
      String id = Fields.takeName(list, 4);
      byte[] body = Fields.take(list, list.getInt());
      // Some writers leave the pad byte out.
      if (body.length % 2 == 1 && list.hasRemaining() && list.get(list.position()) == 0) {
        list.get();
      }
      if (kind.equals("INFO")) {
        into.addPlainTag(TAG_NAMES.name(id), TagText.of(body));
      } else {
        readLabel(id, ByteBuffer.wrap(body).order(list.order()), into);
      }
    }
  }

  private static void readLabel(String id, ByteBuffer body, Metadata into) {
    int cue = body.getInt();
    Metadata.Marker old = into.markers.getOrDefault(cue, Metadata.Marker.BLANK);
    long length = old.length();
    TagText label = old.label();
    TagText note = old.note();
    switch (id) {
      case "labl" -> label = TagText.restOf(body);
      case "note" -> note = TagText.restOf(body);
      case "ltxt" -> {
        length = Integer.toUnsignedLong(body.getInt());
        Fields.take(body, 12);
        label = label.isEmpty() ? TagText.restOf(body) : label;
      }
      default -> into.leaveUnread("the label chunk " + id);
    }
    if (into.countEntry()) {
      into.markers.put(cue, new Metadata.Marker(old.position(), length, label, note));
    }
  }

  private static void readCues(ByteBuffer body, Metadata into) {
    for (int left = body.getInt(); left > 0 && into.countEntry(); left--) {
      int id = body.getInt();
      int playOrder = body.getInt();
      Fields.take(body, 12);
      int offset = body.getInt();
      // Most writers give the position in both fields, and some in only one.
      long position = Integer.toUnsignedLong(offset == 0 ? playOrder : offset);
      Metadata.Marker old = into.markers.getOrDefault(id, Metadata.Marker.BLANK);
      into.markers.put(id, new Metadata.Marker(position, old.length(), old.label(), old.note()));
    }
  }

  private static void readSampler(ByteBuffer body, Metadata into) {
    Fields fields = Fields.littleEndian();
    for (int at = 0; at < SAMPLER_FIELDS; at += Integer.BYTES) {
      fields.u32(body.getInt());
    }
    into.sampler = fields.bytes();
    int loops = body.getInt();
    if (body.getInt() > 0) {
      into.leaveUnread("a sampler's own data");
    }
    for (; loops > 0 && into.countEntry(); loops--) {
      int id = body.getInt();
      int direction = body.getInt();
      long start = Integer.toUnsignedLong(body.getInt());
      long last = Integer.toUnsignedLong(body.getInt());
      body.getInt();
      into.loops.add(new Metadata.Loop(id, start, last + 1, direction, body.getInt()));
    }
  }

  /** All chunks for a file of this rate. */
  static byte[] write(Metadata metadata, double rate) {
    Fields chunks = Fields.littleEndian();
    if (metadata.broadcast.length > 0) {
      chunks.chunk("bext", Fields.littleEndian().put(metadata.broadcast));
    }
    if (!writeInfo(metadata, chunks) || !metadata.pictures.isEmpty()) {
      chunks.chunk("id3 ", Id3Writer.write(metadata));
    }
    if (!metadata.markers.isEmpty()) {
      writeCues(metadata, chunks);
    }
    if (metadata.sampler.length + metadata.loops.size() > 0) {
      chunks.chunk("smpl", sampler(metadata, rate));
    }
    if (metadata.instrument.length > 0) {
      chunks.chunk("inst", Fields.littleEndian().put(metadata.instrument));
    }
    for (Metadata.Chunk chunk : metadata.wavChunks) {
      chunks.chunk(chunk.id(), Fields.littleEndian().put(chunk.body()));
    }
    return chunks.bytes();
  }

  /** Returns whether the INFO list could take all tags. */
  private static boolean writeInfo(Metadata metadata, Fields chunks) {
    Fields list = Fields.littleEndian().tag("INFO");
    boolean all = true;
    for (Map.Entry<String, List<TagText>> tag : metadata.tags().entrySet()) {
      String name = tag.getKey();
      boolean isId = name.length() == 4 && name.startsWith("I") && !TAG_NAMES.knows(name);
      String id = isId ? name : TAG_NAMES.id(name);
      if (id != null) {
        list.chunk(id, Fields.littleEndian().put(TagText.joined(tag.getValue()).bytes()).u8(0));
      }
      all &= id != null && tag.getValue().size() == 1;
    }
    if (list.length() > 4) {
      chunks.chunk("LIST", list);
    }
    return all;
  }

  private static void writeCues(Metadata metadata, Fields chunks) {
    Fields cues = Fields.littleEndian().u32(metadata.markers.size());
    Fields labels = Fields.littleEndian().tag("adtl");
    for (Map.Entry<Integer, Metadata.Marker> entry : metadata.markers.entrySet()) {
      int id = entry.getKey();
      Metadata.Marker marker = entry.getValue();
      long position = Math.min(marker.position(), LAST_POSITION);
      cues.u32(id).u32(position).tag("data").s64(0).u32(position);
      if (!marker.label().isEmpty()) {
        labels.chunk("labl", Fields.littleEndian().u32(id).put(marker.label().bytes()).u8(0));
      }
      if (!marker.note().isEmpty()) {
        labels.chunk("note", Fields.littleEndian().u32(id).put(marker.note().bytes()).u8(0));
      }
      if (marker.length() > 0) {
        labels.chunk(
            "ltxt",
            Fields.littleEndian()
                .u32(id)
                .u32(Math.min(marker.length(), LAST_POSITION))
                .tag("rgn ")
                .s64(0));
      }
    }
    chunks.chunk("cue ", cues);
    if (labels.length() > 4) {
      chunks.chunk("LIST", labels);
    }
  }

  private static Fields sampler(Metadata metadata, double rate) {
    byte[] fields = Arrays.copyOf(metadata.sampler, SAMPLER_FIELDS);
    ByteBuffer view = ByteBuffer.wrap(fields).order(ByteOrder.LITTLE_ENDIAN);
    view.putInt(PERIOD_AT, (int) Math.round(1e9 / rate));
    if (metadata.sampler.length == 0 && metadata.instrument.length > 0) {
      view.putInt(Metadata.SAMPLER_NOTE_AT, metadata.instrument[0]);
    }
    Fields chunk = Fields.littleEndian().put(fields).u32(metadata.loops.size()).u32(0);
    for (Metadata.Loop loop : metadata.loops) {
      chunk.u32(loop.id()).u32(loop.direction());
      chunk.u32(Math.min(loop.start(), LAST_POSITION)).u32(Math.min(loop.end() - 1, LAST_POSITION));
      chunk.u32(0).u32(loop.count());
    }
    return chunk;
  }
}
