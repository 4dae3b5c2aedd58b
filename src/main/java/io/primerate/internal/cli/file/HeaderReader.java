package io.primerate.internal.cli.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads a header's fields in order. No size that it reads decides what it allocates. */
final class HeaderReader {
  private final BufferedInputStream in;
  private final long fileSize;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private long position;

  /** The size is {@link Header#UNKNOWN} for a pipe. */
  HeaderReader(BufferedInputStream in, long fileSize) {
    this.in = in;
    this.fileSize = fileSize;
  }

  void order(ByteOrder newOrder) {
    order = newOrder;
  }

  long position() {
    return position;
  }

  /** The bytes that a data chunk starting here holds, given what its header claims. */
  long dataBytes(long claimed) {
    boolean borneOut = position + claimed <= fileSize && fileSize - position - claimed < 1 << 20;
    return Header.isPlaceholder(claimed) && !borneOut ? Header.UNKNOWN : claimed;
  }

  /** The next bytes, or fewer at the end, without moving on. */
  ByteBuffer peek(int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Whether what follows looks like a chunk that ends by {@code end}, and not like samples. */
  boolean seesChunkWithin(long end) throws IOException {
    ByteBuffer next = peek(8);
    for (int i = 0; i < 4; i++) {
      if (next.limit() < 8 || next.get(i) < ' ' || next.get(i) > '~') {
        return false;
      }
    }
    return position + 8 + Integer.toUnsignedLong(next.getInt(4)) <= end;
  }

  String tag() throws IOException {
    return new String(take(4).array(), StandardCharsets.ISO_8859_1);
  }

  int u16() throws IOException {
    return Short.toUnsignedInt(take(2).getShort());
  }

  long u32() throws IOException {
    return Integer.toUnsignedLong(take(4).getInt());
  }

  long s64() throws IOException {
    return take(8).getLong();
  }

  /** Moves past a chunk, and past its pad byte unless the writer left that out. */
  void finishChunk(long start, long size) throws IOException {
    skipTo(start + size);
    if (size % 2 == 1) {
      ByteBuffer pad = peek(1);
      skipTo(position + (pad.hasRemaining() && pad.get() <= ' ' ? 1 : 0));
    }
  }

  void skipTo(long target) throws IOException {
    if (target < position) {
      throw new IOException("a chunk of the header is too short for its fields");
    }
    if (fileSize != Header.UNKNOWN && target > fileSize) {
      throw new IOException(
          "the header claims to go on to byte " + target + " of a file of " + fileSize);
    }
    while (position < target) {
      // A pipe cannot seek.
      long skipped = fileSize == Header.UNKNOWN ? 0 : in.skip(target - position);
      position += skipped;
      if (skipped == 0) {
        take((int) Math.min(target - position, 4096));
      }
    }
  }

  private ByteBuffer take(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new IOException("the file ends inside its header, before any audio");
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }
}
