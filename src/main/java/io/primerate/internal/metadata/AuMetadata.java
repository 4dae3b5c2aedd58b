package io.primerate.internal.metadata;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reads and writes the annotation of an AU: lines of {@code Name=value}, or else a comment. */
public final class AuMetadata {
  private AuMetadata() {}

  /** Adds what the annotation says. */
  public static void read(ByteBuffer annotation, Metadata into) {
    Text text = Text.restOf(annotation);
    for (String line : text.value().split("\n", -1)) {
      int equals = line.indexOf('=');
      String name =
          equals < 1
              ? Metadata.COMMENT
              : TagNames.AU.name(line.substring(0, equals).toUpperCase(Locale.ROOT));
      into.addPlainTag(name, new Text(line.substring(equals + 1), text.latin1()));
    }
  }

  /** The annotation, which ends in a zero and fills a multiple of eight bytes. */
  public static byte[] write(Metadata metadata) {
    Fields lines = Fields.bigEndian();
    for (Map.Entry<String, List<Text>> tag : metadata.tags().entrySet()) {
      String name = Objects.requireNonNullElse(TagNames.AU.id(tag.getKey()), tag.getKey());
      for (Text value : tag.getValue()) {
        lines.put(Text.of(name + "=" + value.value().replace('\n', ' ') + "\n").bytes());
      }
    }
    return Arrays.copyOf(lines.bytes(), lines.length() / 8 * 8 + 8);
  }
}
