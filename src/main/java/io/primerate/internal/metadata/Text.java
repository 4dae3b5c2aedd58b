package io.primerate.internal.metadata;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The text of a tag or a label. WAV and AIFF do not say how theirs is coded, so bytes that are not
 * UTF-8 are taken for Latin-1, and go back into such a file as they came.
 */
public record Text(String value, boolean latin1) {
  static final Text EMPTY = of("");

  static Text of(String value) {
    return new Text(value, false);
  }

  /** Reads up to the first zero. */
  static Text of(byte[] bytes) {
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    try {
      return of(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString());
    } catch (CharacterCodingException notUtf8) {
      return new Text(new String(bytes, 0, length, StandardCharsets.ISO_8859_1), true);
    }
  }

  static Text restOf(ByteBuffer bytes) {
    return of(Fields.take(bytes, bytes.remaining()));
  }

  /** Several values as one, for a container that has one place for them. */
  static Text joined(List<Text> values) {
    return values.size() == 1 ? values.get(0) : of(String.join("; ", strings(values)));
  }

  /** The values alone. */
  public static List<String> strings(List<Text> texts) {
    List<String> values = new ArrayList<>();
    for (Text text : texts) {
      values.add(text.value);
    }
    return values;
  }

  boolean isEmpty() {
    return value.isEmpty();
  }

  byte[] bytes() {
    return value.getBytes(latin1 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
  }
}
