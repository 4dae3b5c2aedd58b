package io.primerate.internal.files.io;

import io.primerate.internal.engine.pcm.PlaceholderSizes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.LongUnaryOperator;

/**
 * The bytes of a file's samples, however many its header claims. A writer that crashed, wrote to a
 * pipe or passed 4 GB leaves a size that is too small, so the samples only end where something else
 * begins. A file is looked at in advance, and a pipe when it gets there.
 */
public final class SampleData extends InputStream {
  /**
   * If fewer bytes than this follow the size that the header claims, they are taken for junk and
   * not for more audio.
   */
  private static final int JUNK_BYTES = 1024;

  /**
   * Up to so many zeros after the claimed size are taken for padding, which disks and archivers
   * add.
   */
  private static final int PADDING_BYTES = 4096;

  /** What a container may have after its samples. */
  public interface Tail {
    Tail NONE = new Tail() {};

    /**
     * Whether a chunk or a tag starts at the input's position, after so many bytes of samples. This
     * does not move the position.
     */
    default boolean starts(long dataBytes) throws IOException {
      return false;
    }

    /** Reads everything that follows the samples. */
    default void read(long dataBytes) throws IOException {}
  }

  private final ReadContext in;
  private final ByteSource bytes;
  private final long start;
  private final long claimed;
  private final int frameSize;
  private final LongUnaryOperator framesIn;
  private final Tail tail;
  private long limit;
  private boolean finished;

  /**
   * The samples that start here.
   *
   * @param claimed their bytes, or {@link ByteSource#UNKNOWN}
   * @param frameSize in bytes
   */
  public SampleData(ReadContext in, long claimed, int frameSize, Tail tail) throws IOException {
    this(in, claimed, frameSize, length -> length / frameSize, tail);
  }

  /**
   * Compressed samples, which may end after any byte. {@code framesIn} counts the frames in so
   * many.
   */
  public SampleData(ReadContext in, long claimed, LongUnaryOperator framesIn, Tail tail)
      throws IOException {
    this(in, claimed, 1, framesIn, tail);
  }

  private SampleData(
      ReadContext in, long claimed, int frameSize, LongUnaryOperator framesIn, Tail tail)
      throws IOException {
    this.in = in;
    this.claimed = claimed;
    this.frameSize = frameSize;
    this.framesIn = framesIn;
    this.tail = tail;
    bytes = in.bytes();
    start = bytes.position();
    limit = claimed == ByteSource.UNKNOWN ? Long.MAX_VALUE : claimed;
    if (bytes.canSeek()) {
      findEndOfFile();
    }
  }

  /**
   * The size that a header claims, or {@link ByteSource#UNKNOWN} if that is a placeholder. A size
   * that the file bears out is real, even if it looks like one.
   */
  public static long unlessPlaceholder(long size, ByteSource bytes) {
    long spare = bytes.size() - bytes.position() - size;
    boolean matchesFile = spare >= 0 && spare < 1 << 24;
    return PlaceholderSizes.isPossible(size) && !matchesFile ? ByteSource.UNKNOWN : size;
  }

  private void findEndOfFile() throws IOException {
    long present = bytes.size() - start;
    long wrapped = limit + ((present - limit) >> Integer.SIZE << Integer.SIZE);
    boolean ends = limit <= present && ((wrapped > limit && endsAt(wrapped)) || endsAt(limit));
    finish(ends ? limit : present);
    bytes.seek(start);
  }

  /** Whether the samples end after so many bytes. If they do, this reads what follows. */
  private boolean endsAt(long length) throws IOException {
    bytes.seek(start + length);
    if (tail.starts(length)) {
      tail.read(length);
    } else {
      ByteBuffer rest = bytes.peek(PADDING_BYTES);
      int count = rest.remaining();
      boolean zeros = rest.equals(ByteBuffer.allocate(count));
      if (count > 1 && count >= Math.min(length, zeros ? PADDING_BYTES : JUNK_BYTES)) {
        return false;
      } else if (count > 1 && !zeros) {
        in.warn(count + " bytes after the audio were left out");
      }
    }
    limit = length;
    return true;
  }

  private void finish(long length) {
    finished = true;
    limit = length;
    if (claimed == ByteSource.UNKNOWN) {
      // One byte may be a pad byte.
      if (length % frameSize > (tail.equals(Tail.NONE) ? 0 : 1)) {
        in.warn("truncated: the last frame is incomplete");
      }
    } else if (frames(length) > frames(claimed) && (claimed > 0 || bytes.canSeek())) {
      in.warn(
          "the header claims "
              + frames(claimed)
              + " frames, but there are "
              + frames(length)
              + "; all were read");
    } else {
      in.warnIfShort(frames(length), frames(claimed));
    }
  }

  private long frames(long length) {
    return framesIn.applyAsLong(length);
  }

  /** The bytes that the header claims, or {@link ByteSource#UNKNOWN}. */
  long claimed() {
    return claimed;
  }

  /** The bytes in all, or {@link ByteSource#UNKNOWN} for a pipe. */
  public long length() {
    return bytes.canSeek() ? limit : ByteSource.UNKNOWN;
  }

  @Override
  public int read(byte[] to, int offset, int length) throws IOException {
    if (!finished && bytes.position() - start == limit) {
      if (endsAt(limit)) {
        finish(limit);
      } else {
        limit = Long.MAX_VALUE;
      }
    }
    long done = bytes.position() - start;
    int count = done >= limit ? -1 : bytes.read(to, offset, (int) Math.min(length, limit - done));
    if (count < 0 && !finished) {
      finish(done);
    }
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }
}
