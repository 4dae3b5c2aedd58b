package io.primerate.internal.files.aiff;

import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Id3Reader;
import io.primerate.internal.files.tags.Id3Writer;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.TagNames;
import io.primerate.internal.files.tags.TagText;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads and writes the chunks of an AIFF that are not about its samples. */
final class AiffMetadata {
  /** The chunks that hold text. */
  private static final TagNames TAG_NAMES =
      new TagNames("NAME=TITLE AUTH=ARTIST (c)=COPYRIGHT ANNO=COMMENT");

  private static final Set<String> PARSED = Set.of("COMT", "MARK", "INST", "ID3 ", "id3 ");

  /** An instrument has two loops: one for the sustain and one for the release. */
  private static final int LOOPS = 2;

  private static final int LONGEST_LABEL = 255;

  /**
   * The loops of the instrument chunk. They are kept because they refer to markers, which may come
   * later in the file.
   */
  private ByteBuffer loopFields = ByteBuffer.allocate(0);

  /** Whether {@link #read} takes such a chunk. */
  static boolean reads(String id) {
    return PARSED.contains(id) || TAG_NAMES.knows(id);
  }

  /** Adds what a chunk says. One reader serves one file. */
  void read(String id, ByteBuffer body, Metadata into) {
    switch (id) {
      case "COMT" -> readComments(body, into);
      case "MARK" -> readMarkers(body, into);
      case "INST" -> readInstrument(body, into);
      case "ID3 ", "id3 " -> Id3Reader.read(body, into);
      default -> into.addPlainTag(TAG_NAMES.name(id), TagText.restOf(body));
    }
    findLoops(into);
  }

  private static void readComments(ByteBuffer body, Metadata into) {
    for (int left = body.getChar(); left > 0; left--) {
      Fields.take(body, 6);
      int length = body.getChar();
      into.addPlainTag(Metadata.COMMENT, TagText.of(Fields.take(body, length)));
      Fields.take(body, Math.min(length % 2, body.remaining()));
    }
  }

  private static void readMarkers(ByteBuffer body, Metadata into) {
    for (int left = body.getChar(); left > 0 && into.countEntry(); left--) {
      int id = body.getChar();
      long position = Integer.toUnsignedLong(body.getInt());
      int length = Byte.toUnsignedInt(body.get());
      into.markers.put(
          id,
          new Metadata.Marker(position, 0, TagText.of(Fields.take(body, length)), TagText.EMPTY));
      Fields.take(body, Math.min(1 - length % 2, body.remaining()));
    }
  }

  private void readInstrument(ByteBuffer body, Metadata into) {
    byte[] pitch = Fields.take(body, 2);
    byte[] ranges = Fields.take(body, 4);
    into.instrument = Fields.bigEndian().put(pitch).u8(body.getShort()).put(ranges).bytes();
    loopFields = ByteBuffer.wrap(Fields.take(body, 6 * LOOPS));
  }

  private void findLoops(Metadata into) {
    into.loops.clear();
    for (int at = 0; at < loopFields.limit(); at += 6) {
      int mode = loopFields.getChar(at);
      Metadata.Marker start = into.markers.get((int) loopFields.getChar(at + 2));
      Metadata.Marker end = into.markers.get((int) loopFields.getChar(at + 4));
      if (mode > 0 && start != null && end != null && start.position() < end.position()) {
        into.loops.add(
            new Metadata.Loop(into.loops.size(), start.position(), end.position(), mode - 1, 0));
      }
    }
  }

  /**
   * All chunks of metadata but the speaker layout. Each has an even size, because the JDK's reader
   * ignores pad bytes.
   */
  static byte[] write(Metadata metadata) {
    Fields chunks = Fields.bigEndian();
    for (Map.Entry<String, List<TagText>> tag : metadata.tags().entrySet()) {
      String id = TAG_NAMES.id(tag.getKey());
      if (id != null) {
        chunks.chunk(
            (id + " ").substring(0, 4),
            Fields.bigEndian().put(TagText.joined(tag.getValue()).bytes()).padded());
      }
    }
    List<Metadata.Marker> markers = new ArrayList<>(metadata.markers());
    Fields instrument = instrument(metadata, markers);
    if (!markers.isEmpty()) {
      Fields list = Fields.bigEndian().u16(markers.size());
      for (int index = 0; index < markers.size(); index++) {
        byte[] label = markers.get(index).label().bytes();
        int length = Math.min(label.length, LONGEST_LABEL);
        list.u16(index + 1)
            .u32(markers.get(index).position())
            .u8(length)
            .put(Arrays.copyOf(label, length))
            .padded();
      }
      chunks.chunk("MARK", list);
    }
    if (metadata.sampler.length + metadata.instrument.length > 0) {
      chunks.chunk("INST", instrument);
    }
    if (metadata.hasTags() || !metadata.pictures.isEmpty()) {
      chunks.chunk("ID3 ", Id3Writer.write(metadata).padded());
    }
    return chunks.bytes();
  }

  /** The instrument's fields. The markers that its loops need are added to the list. */
  private static Fields instrument(Metadata metadata, List<Metadata.Marker> markers) {
    byte[] settings =
        metadata.instrument.length > 0 ? metadata.instrument : settingsOf(metadata.sampler);
    Fields fields = Fields.bigEndian().put(Arrays.copyOf(settings, 2));
    fields.put(Arrays.copyOfRange(settings, 3, Metadata.INSTRUMENT_BYTES)).u16(settings[2]);
    for (int index = 0; index < LOOPS; index++) {
      if (index < metadata.loops.size()) {
        Metadata.Loop loop = metadata.loops.get(index);
        fields.u16(loop.direction() == 1 ? 2 : 1);
        fields.u16(markerAt(loop.start(), markers)).u16(markerAt(loop.end(), markers));
      } else {
        fields.u16(0).u32(0);
      }
    }
    return fields;
  }

  /**
   * Makes an instrument's settings from WAV's sampler chunk. That says how sharp the recording is,
   * while an instrument says how to correct it, so the sign of the detune changes.
   */
  private static byte[] settingsOf(byte[] sampler) {
    ByteBuffer fields =
        ByteBuffer.wrap(Arrays.copyOf(sampler, Metadata.SAMPLER_NOTE_AT + 8))
            .order(ByteOrder.LITTLE_ENDIAN);
    double pitch =
        fields.getInt(Metadata.SAMPLER_NOTE_AT)
            + Integer.toUnsignedLong(fields.getInt(Metadata.SAMPLER_NOTE_AT + 4)) * 0x1p-32;
    long note = Math.round(pitch);
    return new byte[] {(byte) note, (byte) Math.round(100 * (note - pitch)), 0, 0, 127, 1, 127};
  }

  private static int markerAt(long position, List<Metadata.Marker> markers) {
    for (int index = 0; index < markers.size(); index++) {
      if (markers.get(index).position() == position) {
        return index + 1;
      }
    }
    markers.add(new Metadata.Marker(position, 0, TagText.EMPTY, TagText.EMPTY));
    return markers.size();
  }
}
