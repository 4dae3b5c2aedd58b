package io.primerate.internal.files.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The bytes after a file's samples that are no chunk or tag, up to a further file or the end. */
final class Leftovers {
  private static final int BLOCK_BYTES = 4096;

  private final ReadContext in;
  private final ByteSource bytes;
  private final HeaderSearch headers;
  private final long start;
  private boolean onlyZeros = true;

  /** Those that start at the input's position. */
  Leftovers(ReadContext in, HeaderSearch headers) {
    this.in = in;
    this.headers = headers;
    bytes = in.bytes();
    start = bytes.position();
  }

  /** Moves past the next byte and all its repeats, and returns its value. */
  byte passFiller() throws IOException {
    ByteBuffer first = bytes.peek(1);
    if (!first.hasRemaining()) {
      return 0;
    }
    byte value = first.get();
    int same = BLOCK_BYTES;
    while (same == BLOCK_BYTES && !headers.startsHere(bytes)) {
      ByteBuffer next = bytes.peek(BLOCK_BYTES);
      same = 0;
      while (same < next.limit() && next.get(same) == value) {
        same++;
      }
      onlyZeros &= value == 0;
      bytes.seek(bytes.position() + same);
    }
    return value;
  }

  /**
   * Moves past all, and warns unless they are a pad byte or zeros.
   *
   * @return the position of a further file, or {@link ByteSource#UNKNOWN} at the end
   */
  long passAll() throws IOException {
    passFiller();
    long afterFiller = bytes.position();
    boolean found = headers.moveToNext(bytes, Long.MAX_VALUE);
    long passed = bytes.position() - start;
    if (passed > 1 && (!onlyZeros || bytes.position() > afterFiller)) {
      in.warn(passed + " bytes after the audio were left out");
    }
    return found ? bytes.position() : ByteSource.UNKNOWN;
  }
}
