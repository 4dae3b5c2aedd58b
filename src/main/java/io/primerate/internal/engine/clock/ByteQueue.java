package io.primerate.internal.engine.clock;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bytes on their way from one writing thread to one reading thread. It grows as the writer needs,
 * and the reader neither waits nor allocates. Positions count from the first byte ever written.
 */
public final class ByteQueue {
  private static final int BLOCK_BYTES = 1 << 14;

  private static final class Block {
    final long start;
    final byte[] bytes = new byte[BLOCK_BYTES];

    /** Set before {@link #written} passes this block's end, which is how the reader sees it. */
    @Nullable Block next;

    Block(long start) {
      this.start = start;
    }
  }

  private Block writersBlock = new Block(0);
  private Block readersBlock = writersBlock;
  private volatile long written;
  private volatile long finished;
  private volatile long position;

  /** For the writer: adds bytes. */
  public void write(byte[] bytes, int length) {
    long end = written;
    for (int done = 0, count; done < length; done += count, end += count) {
      if (end == writersBlock.start + BLOCK_BYTES) {
        Block next = new Block(end);
        writersBlock.next = next;
        writersBlock = next;
      }
      int at = (int) (end - writersBlock.start);
      count = Math.min(length - done, BLOCK_BYTES - at);
      System.arraycopy(bytes, done, writersBlock.bytes, at, count);
    }
    written = end;
  }

  /** For the writer: says that the bytes so far are a whole, after which a pause is no fault. */
  public void finish() {
    finished = written;
  }

  /** The position after the last byte. */
  public long written() {
    return written;
  }

  /** The position up to which the bytes were last {@linkplain #finish finished}. */
  long finished() {
    return finished;
  }

  /** The position of the next byte that the reader takes. */
  public long position() {
    return position;
  }

  /**
   * For the reader: copies bytes that are there, from its position on or later, and leaves them.
   */
  void peek(long from, byte[] to, int length) {
    Block block = readersBlock;
    for (int done = 0, count; done < length; done += count) {
      block = blockOf(from + done, block);
      int at = (int) (from + done - block.start);
      count = Math.min(length - done, BLOCK_BYTES - at);
      System.arraycopy(block.bytes, at, to, done, count);
    }
  }

  /** For the reader: lets go of the bytes before a position, after at least one more was taken. */
  void moveTo(long next) {
    readersBlock = blockOf(next - 1, readersBlock);
    position = next;
  }

  private static Block blockOf(long position, Block earlier) {
    Block block = earlier;
    while (position >= block.start + BLOCK_BYTES) {
      block = Objects.requireNonNull(block.next);
    }
    return block;
  }
}
