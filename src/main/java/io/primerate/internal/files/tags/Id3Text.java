package io.primerate.internal.files.tags;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads the strings of one ID3 frame. Each ends at a zero, or at the end of the frame. */
final class Id3Text {
  // The encodings, by the byte that starts a frame. The one that is left is UTF-8.
  private static final int LATIN_1 = 0;
  private static final int UTF_16 = 1;
  private static final int UTF_16_BIG_ENDIAN = 2;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char SWAPPED_MARK = 0xFFFE;

  private final ByteBuffer body;
  private final int encoding;

  /** The byte order of UTF-16. Many writers mark it only on a frame's first string. */
  private boolean bigEndian;

  private boolean orderIsKnown;

  /** Takes the byte that names the encoding. */
  Id3Text(ByteBuffer body) {
    this.body = body;
    encoding = body.get() & 3;
    bigEndian = encoding == UTF_16_BIG_ENDIAN;
    orderIsKnown = bigEndian;
  }

  /** The next string. */
  String next() {
    String text =
        encoding == UTF_16 || encoding == UTF_16_BIG_ENDIAN
            ? nextWide()
            : nextNarrow(
                encoding == LATIN_1 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    return text.substring(start);
  }

  /** The next string, in an encoding whose zero is one byte. */
  String nextNarrow(Charset charset) {
    int end = body.position();
    while (end < body.limit() && body.get(end) != 0) {
      end++;
    }
    return new String(takeUpTo(end, 1), charset);
  }

  private String nextWide() {
    int start = body.position();
    if (isMark(start)) {
      bigEndian = body.getChar(start) == BYTE_ORDER_MARK;
      orderIsKnown = true;
    }
    int end = start;
    while (end < body.limit() && !endsString(end)) {
      end = Math.min(end + 2, body.limit());
    }
    byte[] bytes = takeUpTo(end, isMark(end + 1) ? 1 : 2);
    if (!orderIsKnown) {
      bigEndian = looksBigEndian(bytes);
    }
    // A writer that strips zeros from the end takes half of the last letter with them.
    byte[] whole = Arrays.copyOf(bytes, bytes.length + bytes.length % 2);
    return new String(whole, bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  /** Some writers end a string with one zero byte and not two. The next mark shows that. */
  private boolean endsString(int at) {
    return body.get(at) == 0
        && (at + 1 == body.limit() || body.get(at + 1) == 0 || startsNextString(at + 1));
  }

  /** Only a mark in the frame's own byte order counts, since letters may look like the other. */
  private boolean startsNextString(int at) {
    return isMark(at) && (!orderIsKnown || bigEndian == (body.getChar(at) == BYTE_ORDER_MARK));
  }

  private boolean isMark(int at) {
    return at + 2 <= body.limit()
        && (body.getChar(at) == BYTE_ORDER_MARK || body.getChar(at) == SWAPPED_MARK);
  }

  /** The high bytes of a text change less often than its low ones, and are often zero. */
  private static boolean looksBigEndian(byte[] bytes) {
    int votes = 0;
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] == 0 || (at >= 2 && bytes[at] == bytes[at - 2])) {
        votes += at % 2 == 0 ? 1 : -1;
      }
    }
    return votes > 0;
  }

  private byte[] takeUpTo(int end, int zeros) {
    byte[] bytes = Fields.take(body, end - body.position());
    body.position(Math.min(body.limit(), end + zeros));
    return bytes;
  }
}
