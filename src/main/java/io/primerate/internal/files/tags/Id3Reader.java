package io.primerate.internal.files.tags;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** Reads ID3 tags: versions 2.2 to 2.4 from the start of a file or a chunk, and 1 from the end. */
public final class Id3Reader {
  /** The bytes of a version 2 header, and of its footer. */
  public static final int HEADER = 10;

  /** The bytes of a version 1 tag. */
  public static final int VERSION_1 = 128;

  private static final int UNSYNCHRONISED = 0x80;
  private static final int EXTENDED = 0x40;
  private static final int HAS_FOOTER = 0x10;

  /** Frames that describe the compressed file, and so are not true of a new one. */
  private static final Set<String> OUTDATED =
      Set.of("TLEN", "TLE", "TSIZ", "TFLT", "MLLT", "ASPI", "SEEK");

  /** A longer name is no real one, and would be copied for each of its values. */
  private static final int LONGEST_NAME = 1024;

  /** The flags of a frame in version 2.4. Any other says that it is compressed or encrypted. */
  private static final int FRAME_HAS_LENGTH = 0x01;

  private static final int FRAME_UNSYNCHRONISED = 0x02;
  private static final int FRAME_HAS_GROUP = 0x40;

  private static final int FRAME_HAS_GROUP_IN_VERSION_3 = 0x20;

  private Id3Reader() {}

  /** The bytes of the version 2 tag that starts with these, or 0 if none does. */
  public static int length(ByteBuffer start) {
    int magic = start.remaining() < HEADER ? 0 : start.order(ByteOrder.BIG_ENDIAN).getInt(0);
    if (magic < 0x4944_3302 || magic > 0x4944_3304 || (start.getInt(6) & 0x8080_8080) != 0) {
      return 0;
    }
    return HEADER
        + sevenBitNumber(start.getInt(6))
        + ((start.get(5) & HAS_FOOTER) == 0 ? 0 : HEADER);
  }

  private static int sevenBitNumber(int word) {
    return (word & 0x7F)
        | (word >> 1 & 0x7F << 7)
        | (word >> 2 & 0x7F << 14)
        | (word >> 3 & 0x7F << 21);
  }

  /** Adds what a version 2 tag says. */
  public static void read(ByteBuffer tag, Metadata into) {
    if (length(tag) == 0) {
      throw new IllegalArgumentException("not ID3");
    }
    int version = tag.get(3);
    int flags = tag.get(5);
    tag.limit(Math.min(tag.limit(), HEADER + sevenBitNumber(tag.getInt(6)))).position(HEADER);
    ByteBuffer frames = version < 4 && (flags & UNSYNCHRONISED) != 0 ? resynchronised(tag) : tag;
    if ((flags & EXTENDED) != 0) {
      Fields.take(frames, version == 4 ? sevenBitNumber(frames.getInt()) - 4 : frames.getInt());
    }
    int frameHeader = version == 2 ? 6 : HEADER;
    boolean sevenBitSizes = version == 4 && (sizesFit(frames, true) || !sizesFit(frames, false));
    while (frames.remaining() > frameHeader && frames.get(frames.position()) != 0) {
      String id = Fields.takeName(frames, version == 2 ? 3 : 4);
      int size =
          version == 2 ? frames.getChar() << 8 | Byte.toUnsignedInt(frames.get()) : frames.getInt();
      int format = version == 2 ? 0 : frames.getChar() & 0xFF;
      byte[] body = Fields.take(frames, sevenBitSizes ? sevenBitNumber(size) : size);
      unwrapFrame(id, ByteBuffer.wrap(body), inVersion4(format, version, flags), into);
    }
  }

  /**
   * Whether the sizes of version 2.4's frames lead from one frame to the next. They should have
   * seven bits a byte, but some writers keep the eight of version 2.3.
   */
  private static boolean sizesFit(ByteBuffer frames, boolean sevenBits) {
    int at = frames.position();
    while (at + HEADER <= frames.limit() && frames.get(at) >= 'A' && frames.get(at) <= 'Z') {
      int word = frames.getInt(at + 4);
      int size = sevenBits ? sevenBitNumber(word) : word;
      if (size < 0
          || size > frames.limit() - at - HEADER
          || (sevenBits && (word & 0x8080_8080) != 0)) {
        return false;
      }
      at += HEADER + size;
    }
    while (at < frames.limit() && frames.get(at) == 0) {
      at++;
    }
    return at == frames.limit();
  }

  /** A frame's flags as version 2.4 has them, where the tag's flag speaks for every frame. */
  private static int inVersion4(int format, int version, int tagFlags) {
    if (version == 4) {
      return (tagFlags & UNSYNCHRONISED) == 0 ? format : format | FRAME_UNSYNCHRONISED;
    }
    return format == 0 ? 0 : format == FRAME_HAS_GROUP_IN_VERSION_3 ? FRAME_HAS_GROUP : -1;
  }

  private static void unwrapFrame(String id, ByteBuffer stored, int format, Metadata into) {
    if ((format & ~(FRAME_HAS_LENGTH | FRAME_UNSYNCHRONISED | FRAME_HAS_GROUP)) != 0) {
      into.leaveUnread("the ID3 frame " + id);
      return;
    }
    ByteBuffer body = (format & FRAME_UNSYNCHRONISED) == 0 ? stored : resynchronised(stored);
    Fields.take(body, (format & FRAME_HAS_GROUP) == 0 ? 0 : 1);
    Fields.take(body, (format & FRAME_HAS_LENGTH) == 0 ? 0 : Integer.BYTES);
    if (body.hasRemaining() && !OUTDATED.contains(id)) {
      readFrame(id, body, into);
    }
  }

  /** Takes out the zero that follows each 0xFF. */
  private static ByteBuffer resynchronised(ByteBuffer bytes) {
    ByteBuffer plain = ByteBuffer.allocate(bytes.remaining());
    for (byte previous = 0; bytes.hasRemaining(); ) {
      byte next = bytes.get();
      if (previous != -1 || next != 0) {
        plain.put(next);
      }
      previous = next;
    }
    return plain.flip();
  }

  private static void readFrame(String id, ByteBuffer body, Metadata into) {
    Id3Text text = new Id3Text(body);
    switch (id) {
      case "TXXX", "TXX" -> addValues(text.next(), body, text, into);
      case "COMM", "COM", "USLT", "ULT" -> {
        Fields.take(body, 3);
        String description = text.next();
        String name = id.startsWith("U") ? "LYRICS" : Metadata.COMMENT;
        addValues(description.isEmpty() ? name : description, body, text, into);
      }
      case "APIC", "PIC" -> {
        String mediaType =
            id.equals("APIC")
                ? text.nextNarrow(StandardCharsets.ISO_8859_1)
                : Fields.takeName(body, 3).equals("PNG") ? "image/png" : "image/jpeg";
        int kind = Byte.toUnsignedInt(body.get());
        String description = text.next();
        if (into.countEntry()) {
          into.pictures.add(
              new Metadata.Picture(
                  kind, mediaType, description, Fields.take(body, body.remaining())));
        }
      }
      default -> {
        if (id.startsWith("T")) {
          addValues(TagNames.ID3.name(id), body, text, into);
        } else {
          into.leaveUnread("the ID3 frame " + id);
        }
      }
    }
  }

  private static void addValues(String name, ByteBuffer body, Id3Text text, Metadata into) {
    if (name.length() > LONGEST_NAME) {
      into.leaveUnread("an ID3 frame with a name of more than " + LONGEST_NAME + " letters");
      return;
    }
    String key = name.isEmpty() ? Metadata.COMMENT : UpperCase.of(name);
    // iTunes keeps the old encoder's delay and padding under this name.
    while (body.hasRemaining() && !name.equals("iTunSMPB")) {
      String value = text.next();
      for (String each : key.equals("GENRE") ? Id3Genres.names(value) : List.of(value)) {
        into.addRichTag(key, each);
      }
    }
  }

  /** Adds what a version 1 tag says. */
  public static void readVersion1(ByteBuffer tag, Metadata into) {
    Fields.take(tag, 3);
    for (String name : List.of("TITLE", "ARTIST", "ALBUM", "DATE", Metadata.COMMENT)) {
      TagText text = TagText.of(Fields.take(tag, name.equals("DATE") ? 4 : 30));
      into.addPlainTag(name, new TagText(text.value().trim(), text.latin1()));
    }
    int track = tag.get(VERSION_1 - 3) == 0 ? Byte.toUnsignedInt(tag.get(VERSION_1 - 2)) : 0;
    int genre = Byte.toUnsignedInt(tag.get());
    into.addPlainTag("TRACKNUMBER", TagText.of(track == 0 ? "" : Integer.toString(track)));
    into.addPlainTag("GENRE", TagText.of(Id3Genres.names("(" + genre + ")").get(0)));
  }
}
