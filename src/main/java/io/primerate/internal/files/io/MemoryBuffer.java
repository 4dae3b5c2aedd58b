package io.primerate.internal.files.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects a result in memory, up to a limit. It grows by small blocks, so that it needs twice its
 * size only at the end, when they are joined into one array.
 */
public final class MemoryBuffer extends OutputStream {
  /** A multiple of a float's size. */
  private static final int BLOCK_BYTES = 1 << 16;

  /** The result is beyond the limit, or beyond what the heap has left. */
  public static final class Full extends IOException {
    private static final long serialVersionUID = 1;

    Full() {
      super("the result does not fit into memory");
    }
  }

  private final List<ByteBuffer> blocks = new ArrayList<>();
  private final int limit;
  private ByteBuffer last = ByteBuffer.allocate(0);
  private int size;

  /** Holds up to so many bytes. */
  public MemoryBuffer(int limit) {
    this.limit = limit;
  }

  @Override
  public void write(int value) throws Full {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws Full {
    if (length > limit - size) {
      throw full();
    }
    try {
      for (int done = 0, count; done < length; done += count) {
        if (!last.hasRemaining()) {
          last = ByteBuffer.allocate(BLOCK_BYTES);
          blocks.add(last);
        }
        count = Math.min(length - done, last.remaining());
        last.put(bytes, offset + done, count);
      }
    } catch (OutOfMemoryError e) {
      throw full();
    }
    size += length;
  }

  /** Gives up all that was written. */
  public byte[] takeBytes() throws Full {
    try {
      ByteBuffer all = ByteBuffer.allocate(size);
      for (ByteBuffer block : blocks) {
        all.put(block.flip());
      }
      blocks.clear();
      return all.array();
    } catch (OutOfMemoryError e) {
      throw full();
    }
  }

  /** Gives up all that was written, as little-endian floats. */
  public float[] takeFloats() throws Full {
    try {
      FloatBuffer all = FloatBuffer.allocate(size / Float.BYTES);
      for (ByteBuffer block : blocks) {
        all.put(block.flip().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
      }
      blocks.clear();
      return all.array();
    } catch (OutOfMemoryError e) {
      throw full();
    }
  }

  /** Frees the blocks first, since the heap may have no room even for an exception. */
  private Full full() {
    blocks.clear();
    return new Full();
  }
}
