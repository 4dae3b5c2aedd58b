package io.primerate.internal.files.tags;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads and writes the comments of FLAC, Vorbis and Opus, and the pictures that go with them. */
public final class VorbisComments {
  private static final String SPEAKERS = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";
  private static final String PICTURE = "METADATA_BLOCK_PICTURE";

  /** A picture's width, height, depth and colours, which may be 0. */
  private static final int PICTURE_MEASURES = 16;

  private VorbisComments() {}

  /** Adds what the comments say. */
  public static void read(ByteBuffer body, Metadata into) {
    body.order(ByteOrder.LITTLE_ENDIAN);
    text(body);
    for (int left = body.getInt(); left > 0; left--) {
      String comment = text(body);
      int equals = comment.indexOf('=');
      String name = equals < 1 ? Metadata.COMMENT : UpperCase.of(comment.substring(0, equals));
      String value = comment.substring(equals + 1);
      if (name.equals(SPEAKERS)) {
        into.speakers(Long.decode(value).intValue());
      } else if (name.equals(PICTURE)) {
        readPicture(ByteBuffer.wrap(Base64.getMimeDecoder().decode(value)), into);
      } else if (!name.startsWith("R128_")) {
        // R128 gains are dropped, since they only mean something together with an Opus header. What
        // ffmpeg calls a description is a comment.
        into.addRichTag(name.equals("DESCRIPTION") ? Metadata.COMMENT : name, value);
      }
    }
  }

  /** Adds the picture of a FLAC block. */
  public static void readPicture(ByteBuffer body, Metadata into) {
    int kind = body.order(ByteOrder.BIG_ENDIAN).getInt();
    String mediaType = text(body);
    String description = text(body);
    Fields.take(body, PICTURE_MEASURES);
    byte[] data = Fields.take(body, body.getInt());
    if (into.countEntry()) {
      into.pictures.add(new Metadata.Picture(kind, mediaType, description, data));
    }
  }

  private static String text(ByteBuffer body) {
    return TagText.of(Fields.take(body, body.getInt())).value();
  }

  /** The comments, with the speakers unless those are 0. */
  public static byte[] write(Metadata metadata, int speakers) {
    List<String> comments = new ArrayList<>();
    for (Map.Entry<String, List<TagText>> tag : metadata.tags().entrySet()) {
      // A name is ASCII, without an equals sign.
      String name = tag.getKey().replaceAll("[^ -<>-}]", "_");
      for (TagText value : tag.getValue()) {
        comments.add(name + "=" + value.value());
      }
    }
    if (speakers != 0) {
      comments.add(SPEAKERS + "=0x" + Integer.toHexString(speakers).toUpperCase(Locale.ROOT));
    }
    Fields body =
        Fields.littleEndian().counted(TagText.of("Primerate").bytes()).u32(comments.size());
    for (String comment : comments) {
      body.counted(TagText.of(comment).bytes());
    }
    return body.bytes();
  }

  /** A FLAC block for each picture. */
  public static List<byte[]> writePictures(Metadata metadata) {
    List<byte[]> blocks = new ArrayList<>();
    for (Metadata.Picture picture : metadata.pictures) {
      blocks.add(
          Fields.bigEndian()
              .u32(picture.kind())
              .counted(TagText.of(picture.mediaType()).bytes())
              .counted(TagText.of(picture.description()).bytes())
              .put(new byte[PICTURE_MEASURES])
              .counted(picture.data())
              .bytes());
    }
    return blocks;
  }
}
