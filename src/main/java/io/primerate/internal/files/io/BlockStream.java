package io.primerate.internal.files.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream that is made a block at a time, as a decoder's is. */
public abstract class BlockStream extends InputStream {
  private @Nullable ByteBuffer block = ByteBuffer.allocate(0);

  /** The next bytes, which may be none, or null at the end. */
  protected abstract @Nullable ByteBuffer nextBlock() throws IOException;

  /** What is left of the current block or of a later one, or null at the end. */
  private @Nullable ByteBuffer rest() throws IOException {
    while (block != null && !block.hasRemaining()) {
      Interruption.check();
      block = nextBlock();
    }
    return block;
  }

  /** Makes the blocks and drops them, so that what follows is the same as after reading them. */
  @Override
  public long skip(long count) throws IOException {
    long left = count;
    for (ByteBuffer rest; left > 0 && (rest = rest()) != null; ) {
      int step = (int) Math.min(left, rest.remaining());
      rest.position(rest.position() + step);
      left -= step;
    }
    return count - left;
  }

  @Override
  public final int read() throws IOException {
    ByteBuffer rest = rest();
    return rest == null ? -1 : Byte.toUnsignedInt(rest.get());
  }

  @Override
  public final int read(byte[] to, int offset, int length) throws IOException {
    ByteBuffer rest = rest();
    if (rest == null) {
      return -1;
    }
    int count = Math.min(length, rest.remaining());
    rest.get(to, offset, count);
    return count;
  }
}
