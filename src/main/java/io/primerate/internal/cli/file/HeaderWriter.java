package io.primerate.internal.cli.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds a header field by field. */
final class HeaderWriter {
  private final ByteBuffer buffer;

  HeaderWriter(ByteOrder order) {
    buffer = ByteBuffer.allocate(256).order(order);
  }

  HeaderWriter tag(String tag) {
    return put(tag.getBytes(StandardCharsets.ISO_8859_1));
  }

  HeaderWriter u16(int value) {
    buffer.putShort((short) value);
    return this;
  }

  HeaderWriter u32(long value) {
    buffer.putInt((int) value);
    return this;
  }

  HeaderWriter s64(long value) {
    buffer.putLong(value);
    return this;
  }

  HeaderWriter put(byte[] bytes) {
    buffer.put(bytes);
    return this;
  }

  HeaderWriter chunk(String tag, HeaderWriter body) {
    return tag(tag).u32(body.length()).put(body.bytes());
  }

  int length() {
    return buffer.position();
  }

  byte[] bytes() {
    return Arrays.copyOf(buffer.array(), length());
  }
}
