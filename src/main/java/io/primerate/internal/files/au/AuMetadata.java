package io.primerate.internal.files.au;

import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.TagNames;
import io.primerate.internal.files.tags.TagText;
import io.primerate.internal.files.tags.UpperCase;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads and writes the annotation of an AU: lines of {@code Name=value}, or else a comment. */
final class AuMetadata {
  /** The names that ffmpeg writes into an annotation, where they differ from ours. */
  private static final TagNames TAG_NAMES = new TagNames("TRACK=TRACKNUMBER");

  private AuMetadata() {}

  /** Adds what the annotation says. */
  static void read(ByteBuffer annotation, Metadata into) {
    TagText text = TagText.restOf(annotation);
    for (String line : text.value().split("\n", -1)) {
      int equals = line.indexOf('=');
      String name =
          equals < 1 ? Metadata.COMMENT : TAG_NAMES.name(UpperCase.of(line.substring(0, equals)));
      into.addPlainTag(name, new TagText(line.substring(equals + 1), text.latin1()));
    }
  }

  /** The annotation, which ends in a zero and fills a multiple of eight bytes. */
  static byte[] write(Metadata metadata) {
    Fields lines = Fields.bigEndian();
    for (Map.Entry<String, List<TagText>> tag : metadata.tags().entrySet()) {
      String name = Objects.requireNonNullElse(TAG_NAMES.id(tag.getKey()), tag.getKey());
      for (TagText value : tag.getValue()) {
        lines.put(TagText.of(name + "=" + value.value().replace('\n', ' ') + "\n").bytes());
      }
    }
    return Arrays.copyOf(lines.bytes(), lines.length() / 8 * 8 + 8);
  }
}
