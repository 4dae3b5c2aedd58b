package io.primerate.internal.files.tags;

import java.util.List;
import java.util.Map;

/**
 * Writes ID3v2.4, in which WAV and AIFF keep the tags and pictures that their own chunks cannot.
 */
public final class Id3Writer {
  private static final int UTF_8 = 3;

  private Id3Writer() {}

  /** A whole tag, with the tags and the pictures of the metadata. */
  public static Fields write(Metadata metadata) {
    Fields frames = Fields.bigEndian();
    for (Map.Entry<String, List<TagText>> tag : metadata.tags().entrySet()) {
      String id = TagNames.ID3.id(tag.getKey());
      Fields body = Fields.bigEndian().u8(UTF_8);
      if (tag.getKey().equals(Metadata.COMMENT)) {
        // An unknown language, and no description.
        id = "COMM";
        body.tag("XXX").u8(0);
      } else if (id == null) {
        id = "TXXX";
        body.put(TagText.of(tag.getKey()).bytes()).u8(0);
      }
      body.put(TagText.of(String.join("\0", TagText.strings(tag.getValue()))).bytes());
      addFrame(frames, id, body);
    }
    for (Metadata.Picture picture : metadata.pictures) {
      Fields body = Fields.bigEndian().u8(UTF_8).tag(picture.mediaType()).u8(0).u8(picture.kind());
      addFrame(
          frames,
          "APIC",
          body.put(TagText.of(picture.description()).bytes()).u8(0).put(picture.data()));
    }
    return Fields.bigEndian()
        .tag("ID3")
        .u8(4)
        .u16(0)
        .u32(inSevenBits(frames.length()))
        .put(frames.bytes());
  }

  private static void addFrame(Fields frames, String id, Fields body) {
    frames.tag(id).u32(inSevenBits(body.length())).u16(0).put(body.bytes());
  }

  private static int inSevenBits(int size) {
    return (size & 0x7F)
        | (size << 1 & 0x7F << 8)
        | (size << 2 & 0x7F << 16)
        | (size << 3 & 0x7F << 24);
  }
}
