package io.primerate.internal.files.matroska;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.tags.Fields;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses EBML, the syntax of Matroska, from bytes in memory. An element is an id, a size and a
 * body, which is a value or more elements.
 */
final class Ebml {
  /** The most bytes of an id and a size. */
  static final int LONGEST_HEADER = 12;

  /** Keeps a parent of tiny children from taking far more memory than it has bytes. */
  private static final int MOST_CHILDREN = 1 << 16;

  /**
   * The start of an element.
   *
   * @param size of the body, or {@link ByteSource#UNKNOWN}
   * @param length of the id and the size
   */
  record Header(int id, long size, int length) {}

  private Ebml() {}

  /** The bytes of a number that starts with this byte. Its leading zeros tell. */
  static int widthOf(byte first) {
    return Integer.numberOfLeadingZeros(Byte.toUnsignedInt(first)) - 23;
  }

  /** Reads a number of variable width, or returns -1 if there is none. */
  static long readNumber(ByteBuffer from) {
    int width = from.hasRemaining() ? widthOf(from.get(from.position())) : Integer.MAX_VALUE;
    if (width > Math.min(Long.BYTES, from.remaining())) {
      return -1;
    }
    long value = from.get() & 0xFF >> width;
    for (int n = 1; n < width; n++) {
      value = value << 8 | Byte.toUnsignedInt(from.get());
    }
    return value;
  }

  /** The header at an index, or null if there is no valid and whole one. */
  static @Nullable Header headerAt(ByteBuffer bytes, int at) {
    ByteBuffer from = bytes.duplicate().position(Math.min(at, bytes.limit()));
    long id = readNumber(from);
    int idWidth = from.position() - at;
    long size = readNumber(from);
    if (id < 0 || idWidth > Integer.BYTES || size < 0) {
      return null;
    }
    int length = from.position() - at;
    boolean allOnes = size == (1L << (7 * (length - idWidth))) - 1;
    // An id is written with the bit that marks its width.
    return new Header((int) id | 1 << (7 * idWidth), allOnes ? ByteSource.UNKNOWN : size, length);
  }

  /** The bodies of the children that have an id, as far as the parent is whole. */
  static List<ByteBuffer> children(ByteBuffer parent, int id) {
    List<ByteBuffer> found = new ArrayList<>();
    int at = parent.position();
    for (Header child = headerAt(parent, at); child != null; child = headerAt(parent, at)) {
      at += child.length;
      if (child.size < 0 || child.size > parent.limit() - at) {
        break;
      } else if (child.id == id && found.size() < MOST_CHILDREN) {
        found.add(parent.slice(at, (int) child.size));
      }
      at += (int) child.size;
    }
    return found;
  }

  /** The body of a child, which is empty if there is none. */
  static ByteBuffer child(ByteBuffer parent, int id) {
    List<ByteBuffer> found = children(parent, id);
    return found.isEmpty() ? ByteBuffer.allocate(0) : found.get(0);
  }

  static byte[] bytes(ByteBuffer parent, int id) {
    ByteBuffer body = child(parent, id);
    return Fields.take(body, body.remaining());
  }

  /** A child's text, without the zeros that may pad it. */
  static String text(ByteBuffer parent, int id) {
    String padded = new String(bytes(parent, id), StandardCharsets.UTF_8);
    int end = padded.indexOf(0);
    return end < 0 ? padded : padded.substring(0, end);
  }

  static long unsigned(ByteBuffer parent, int id, long absent) {
    byte[] digits = bytes(parent, id);
    return digits.length == 0 ? absent : append(0, digits);
  }

  /** A child's signed number, or 0. */
  static long signed(ByteBuffer parent, int id) {
    byte[] digits = bytes(parent, id);
    return append(digits.length > 0 && digits[0] < 0 ? -1 : 0, digits);
  }

  private static long append(long start, byte[] digits) {
    long value = start;
    for (byte digit : digits) {
      value = value << 8 | Byte.toUnsignedInt(digit);
    }
    return value;
  }
}
