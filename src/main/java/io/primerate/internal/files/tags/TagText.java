package io.primerate.internal.files.tags;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The text of a tag or a label. WAV and AIFF do not say how theirs is coded, so bytes that are not
 * UTF-8 are taken for Latin-1, and go back into such a file as they came.
 */
public record TagText(String value, boolean latin1) {
  public static final TagText EMPTY = of("");

  public static TagText of(String value) {
    return new TagText(value, false);
  }

  /** Reads up to the first zero. */
  public static TagText of(byte[] bytes) {
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    try {
      return of(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString());
    } catch (CharacterCodingException notUtf8) {
      return new TagText(new String(bytes, 0, length, StandardCharsets.ISO_8859_1), true);
    }
  }

  public static TagText restOf(ByteBuffer bytes) {
    return of(Fields.take(bytes, bytes.remaining()));
  }

  /** Several values as one, for a container that has one place for them. */
  public static TagText joined(List<TagText> values) {
    return values.size() == 1 ? values.get(0) : of(String.join("; ", strings(values)));
  }

  /** The texts as plain strings. */
  public static List<String> strings(List<TagText> texts) {
    List<String> values = new ArrayList<>();
    for (TagText text : texts) {
      values.add(text.value);
    }
    return values;
  }

  public boolean isEmpty() {
    return value.isEmpty();
  }

  public byte[] bytes() {
    return value.getBytes(latin1 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
  }
}
