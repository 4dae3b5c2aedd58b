package io.primerate.internal.files.tags;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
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

  private static final List<Charset> CHARSETS =
      List.of(
          StandardCharsets.ISO_8859_1,
          StandardCharsets.UTF_16,
          StandardCharsets.UTF_16BE,
          StandardCharsets.UTF_8);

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
    while (frames.remaining() > HEADER && frames.get(frames.position()) != 0) {
      takeFrame(frames, version, into);
    }
  }

  private static void takeFrame(ByteBuffer frames, int version, Metadata into) {
    String id = Fields.takeName(frames, version == 2 ? 3 : 4);
    int size =
        version == 2 ? frames.getChar() << 8 | Byte.toUnsignedInt(frames.get()) : frames.getInt();
    int format = version == 2 ? 0 : frames.getChar() & 0xFF;
    ByteBuffer body =
        ByteBuffer.wrap(Fields.take(frames, version == 4 ? sevenBitNumber(size) : size));
    if (version == 4 && (format & ~3) == 0) {
      // The two lowest flags say that zeros were put in, and that the real size comes first.
      body = (format & 2) == 0 ? body : resynchronised(body);
      Fields.take(body, 4 * (format & 1));
      format = 0;
    }
    if (format != 0) {
      into.leaveUnread("the ID3 frame " + id);
    } else if (body.hasRemaining() && !OUTDATED.contains(id)) {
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
    Charset charset = CHARSETS.get(body.get() & 3);
    switch (id) {
      case "TXXX", "TXX" -> addValues(text(body, charset), body, charset, into);
      case "COMM", "COM", "USLT", "ULT" -> {
        Fields.take(body, 3);
        String description = text(body, charset);
        String name = id.startsWith("U") ? "LYRICS" : Metadata.COMMENT;
        addValues(description.isEmpty() ? name : description, body, charset, into);
      }
      case "APIC", "PIC" -> {
        String mediaType =
            id.equals("APIC")
                ? text(body, StandardCharsets.ISO_8859_1)
                : Fields.takeName(body, 3).equals("PNG") ? "image/png" : "image/jpeg";
        int kind = Byte.toUnsignedInt(body.get());
        String description = text(body, charset);
        if (into.countEntry()) {
          into.pictures.add(
              new Metadata.Picture(
                  kind, mediaType, description, Fields.take(body, body.remaining())));
        }
      }
      default -> {
        if (id.startsWith("T")) {
          addValues(TagNames.ID3.name(id), body, charset, into);
        } else {
          into.leaveUnread("the ID3 frame " + id);
        }
      }
    }
  }

  private static void addValues(String name, ByteBuffer body, Charset charset, Metadata into) {
    // iTunes keeps the old encoder's delay and padding under this name.
    while (body.hasRemaining() && !name.equals("iTunSMPB")) {
      into.addRichTag(name.isEmpty() ? Metadata.COMMENT : name, text(body, charset));
    }
  }

  /** Reads up to a zero or the end, and moves past that. */
  private static String text(ByteBuffer body, Charset charset) {
    int width = charset.name().startsWith("UTF-16") ? 2 : 1;
    int length = 0;
    while (length + width <= body.remaining()
        && (body.get(body.position() + length) | body.get(body.position() + length + width - 1))
            != 0) {
      length += width;
    }
    String text = new String(Fields.take(body, length), charset);
    Fields.take(body, Math.min(width, body.remaining()));
    return text;
  }

  /**
   * Adds what a version 1 tag says. Its genre is a number, which later versions put in brackets.
   */
  public static void readVersion1(ByteBuffer tag, Metadata into) {
    Fields.take(tag, 3);
    for (String name : List.of("TITLE", "ARTIST", "ALBUM", "DATE", Metadata.COMMENT)) {
      TagText text = TagText.of(Fields.take(tag, name.equals("DATE") ? 4 : 30));
      into.addPlainTag(name, new TagText(text.value().trim(), text.latin1()));
    }
    int track = tag.get(VERSION_1 - 3) == 0 ? Byte.toUnsignedInt(tag.get(VERSION_1 - 2)) : 0;
    int genre = Byte.toUnsignedInt(tag.get());
    into.addPlainTag("TRACKNUMBER", TagText.of(track == 0 ? "" : Integer.toString(track)));
    into.addPlainTag("GENRE", TagText.of(genre == 0xFF ? "" : "(" + genre + ")"));
  }
}
