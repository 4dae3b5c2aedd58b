package io.primerate.internal.files.tags;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds a header or a chunk, field by field. */
public final class Fields {
  private ByteBuffer buffer;

  /** Numbers are written in this order. */
  public Fields(ByteOrder order) {
    buffer = ByteBuffer.allocate(128).order(order);
  }

  /** A builder with the byte order of WAV and Vorbis comments. */
  public static Fields littleEndian() {
    return new Fields(ByteOrder.LITTLE_ENDIAN);
  }

  /** A builder with the byte order of AIFF, AU, FLAC and ID3. */
  public static Fields bigEndian() {
    return new Fields(ByteOrder.BIG_ENDIAN);
  }

  /**
   * Takes the next bytes from a buffer. If it has too few, this throws before it allocates
   * anything.
   */
  public static byte[] take(ByteBuffer from, int count) {
    if (count < 0 || count > from.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[count];
    from.get(bytes);
    return bytes;
  }

  /** The next bytes of a buffer as a name, such as the four letters of a chunk. */
  public static String takeName(ByteBuffer from, int count) {
    return new String(take(from, count), StandardCharsets.ISO_8859_1);
  }

  /** Appends a name, with a byte for each letter. */
  public Fields tag(String tag) {
    return put(tag.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Appends one byte. */
  public Fields u8(int value) {
    room(1).put((byte) value);
    return this;
  }

  /** Appends two bytes. */
  public Fields u16(int value) {
    room(Short.BYTES).putShort((short) value);
    return this;
  }

  /** Appends four bytes. */
  public Fields u32(long value) {
    room(Integer.BYTES).putInt((int) value);
    return this;
  }

  /** Appends eight bytes. */
  public Fields s64(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  /** Appends bytes as they are. */
  public Fields put(byte[] bytes) {
    room(bytes.length).put(bytes);
    return this;
  }

  /** Appends bytes after their count. */
  public Fields counted(byte[] bytes) {
    return u32(bytes.length).put(bytes);
  }

  /** Appends a zero if the length is odd. */
  public Fields padded() {
    return length() % 2 == 0 ? this : u8(0);
  }

  /** Appends a chunk of WAV or AIFF. */
  public Fields chunk(String tag, Fields body) {
    return tag(tag).counted(body.bytes()).padded();
  }

  /** The bytes so far. */
  public int length() {
    return buffer.position();
  }

  /** A copy of what was appended. */
  public byte[] bytes() {
    return Arrays.copyOf(buffer.array(), length());
  }

  private ByteBuffer room(int count) {
    if (count > buffer.remaining()) {
      ByteBuffer larger = ByteBuffer.allocate(length() + Math.max(count + 64, length() / 2));
      buffer = larger.order(buffer.order()).put(buffer.flip());
    }
    return buffer;
  }
}
