package io.primerate.internal.files.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Finds the header of a further file among the bytes of one, by its signature. */
public final class HeaderSearch {
  /** Never finds anything. */
  public static final HeaderSearch NONE = new HeaderSearch();

  private static final char ANY = '?';
  private static final int BLOCK_BYTES = 1 << 15;

  /** So much of each end of a file is searched before the file is taken to be in one piece. */
  private static final long END_BYTES = 64 << 20;

  private final String[] signatures;
  private final int length;
  private final byte firstByte;

  /**
   * Takes signatures of one length that start with the same letter. A letter stands for a byte, and
   * a question mark for any byte.
   */
  public HeaderSearch(String... signatures) {
    this.signatures = signatures.clone();
    length = signatures.length == 0 ? 0 : signatures[0].length();
    firstByte = signatures.length == 0 ? 0 : (byte) signatures[0].charAt(0);
  }

  /** Whether a header starts at the input's position. */
  boolean startsHere(ByteSource bytes) throws IOException {
    ByteBuffer next = bytes.peek(length);
    return next.remaining() == length && matches(next, 0);
  }

  /**
   * How many of these bytes come before a header, or before what may be the start of one that the
   * buffer's limit cuts off.
   */
  int bytesBefore(ByteBuffer bytes) {
    for (int at = bytes.position(); length > 0 && at < bytes.limit(); at++) {
      if (bytes.get(at) == firstByte && matches(bytes, at)) {
        return at - bytes.position();
      }
    }
    return bytes.remaining();
  }

  private boolean matches(ByteBuffer bytes, int at) {
    int count = Math.min(length, bytes.limit() - at);
    for (String signature : signatures) {
      int same = 0;
      while (same < count
          && (signature.charAt(same) == ANY || signature.charAt(same) == bytes.get(at + same))) {
        same++;
      }
      if (same == count) {
        return true;
      }
    }
    return false;
  }

  /** Moves on to the next header and returns true, or gives up at a position or at the end. */
  boolean moveToNext(ByteSource bytes, long end) throws IOException {
    while (bytes.position() < end && bytes.peek(1).hasRemaining()) {
      if (startsHere(bytes)) {
        return true;
      }
      bytes.read();
      // A pipe is not asked for more than a header, since its writer may be waiting for us.
      bytes.seek(
          bytes.position() + bytesBefore(bytes.peek(bytes.canSeek() ? BLOCK_BYTES : length)));
    }
    return false;
  }

  /**
   * The position of a file's first header from {@code start} on, or {@link ByteSource#UNKNOWN}. The
   * middle of a large file is only searched if its end has a header, so that it opens quickly.
   */
  long firstInFile(ByteSource bytes, long start) throws IOException {
    long middle = start + END_BYTES;
    long found = first(bytes, start, middle);
    if (found == ByteSource.UNKNOWN
        && first(bytes, Math.max(middle, bytes.size() - END_BYTES), bytes.size()) >= 0) {
      return first(bytes, middle, bytes.size());
    }
    return found;
  }

  private long first(ByteSource bytes, long from, long to) throws IOException {
    bytes.seek(from);
    return length > 0 && moveToNext(bytes, to) ? bytes.position() : ByteSource.UNKNOWN;
  }
}
