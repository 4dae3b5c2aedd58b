package io.primerate.internal.files.io;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.PlaceholderSizes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file's samples, however many its header claims. A writer that crashed, wrote to a
 * pipe or passed 4 GB leaves a size that is too small, so the samples only end where something else
 * begins. A file is looked at in advance, and a pipe when it gets there. In a file, this keeps a
 * position of its own, and can skip at once and go back to a mark.
 */
public final class SampleData extends InputStream {
  /**
   * If fewer bytes than this follow the size that the header claims, they are taken for junk and
   * not for more audio.
   */
  private static final int JUNK_BYTES = 1024;

  /** So many bytes on each side of the claimed end show whether the audio goes on. */
  private static final int COMPARED_BYTES = 4096;

  /** A pipe's header may have made up a size from here on, so it does not hide further files. */
  private static final long DOUBTFUL_SIZE = 1 << 26;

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

    /** Reads the chunks and tags that follow the samples. */
    default void read(long dataBytes) throws IOException {}

    /** Whether an odd number of bytes is followed by a pad byte. */
    default boolean isPadded() {
      return false;
    }

    /** The position at which the whole file ends if its header states one, and else 0. */
    default long statedEnd() {
      return 0;
    }

    /** What finds a further file that was joined to this one. */
    default HeaderSearch headers() {
      return HeaderSearch.NONE;
    }
  }

  private final ReadContext in;
  private final ByteSource bytes;
  private final long start;
  private final long claimed;
  private final @Nullable PcmFormat format;
  private final int frameSize;
  private final LongUnaryOperator count;
  private final String unit;
  private final Tail tail;
  private long limit;
  private long position;
  private long mark;
  private boolean finished;
  private long nextFile = ByteSource.UNKNOWN;

  /** The last samples before the claimed end, once they have been seen. */
  private byte[] lastSamples = {};

  /** A run of equal bytes that a pipe was read past, and that has turned out to be silence. */
  private long owedBytes;

  private byte owedValue;

  /**
   * The samples that start here.
   *
   * @param claimed their bytes, or {@link ByteSource#UNKNOWN}
   */
  public SampleData(ReadContext in, long claimed, PcmFormat format, Tail tail) throws IOException {
    this(in, claimed, format, length -> length / format.frameSize(), "frames", tail);
  }

  /**
   * Compressed samples, which may end after any byte. For warnings, {@code count} tells how many of
   * a unit, such as "frames", so many bytes hold.
   */
  public SampleData(ReadContext in, long claimed, LongUnaryOperator count, String unit, Tail tail)
      throws IOException {
    this(in, claimed, null, count, unit, tail);
  }

  private SampleData(
      ReadContext in,
      long claimed,
      @Nullable PcmFormat format,
      LongUnaryOperator count,
      String unit,
      Tail tail)
      throws IOException {
    this.in = in;
    this.claimed = claimed;
    this.format = format;
    this.count = count;
    this.unit = unit;
    this.tail = tail;
    frameSize = format == null ? 1 : format.frameSize();
    bytes = in.bytes();
    start = bytes.position();
    limit = claimed == ByteSource.UNKNOWN ? Long.MAX_VALUE : claimed;
    if (bytes.canSeek()) {
      finish(findEndInFile());
      bytes.seek(start);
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

  /** Returns the length of the samples, and reads what follows them. */
  private long findEndInFile() throws IOException {
    long present = bytes.size() - start;
    if (limit <= present) {
      long wrapped = limit + ((present - limit) >> Integer.SIZE << Integer.SIZE);
      for (long length : new long[] {wrapped, limit}) {
        if (clearlyEndsAt(length)) {
          return length;
        }
      }
    }
    long header = tail.headers().firstInFile(bytes, start);
    long most = header == ByteSource.UNKNOWN ? present : header - start;
    if (limit <= most) {
      bytes.seek(start + limit - comparedBytes());
      lastSamples = bytes.readNBytes(comparedBytes());
      if (endsAtClaim()) {
        return limit;
      }
    }
    nextFile = header;
    return most;
  }

  /** Whether a chunk, a tag or hardly anything follows so many bytes. If so, this reads it. */
  private boolean clearlyEndsAt(long length) throws IOException {
    bytes.seek(start + length);
    if (tail.starts(length)) {
      tail.read(length);
    } else if (!tail.headers().startsHere(bytes)) {
      int enough = (int) Math.max(2, Math.min(length, JUNK_BYTES));
      if (bytes.peek(enough).remaining() == enough) {
        return false;
      }
    }
    nextFile = new Leftovers(in, tail.headers()).passAll();
    return true;
  }

  /**
   * Whether what follows the claimed size is not audio, although it is no chunk or tag either. If
   * so, this passes it.
   */
  private boolean endsAtClaim() throws IOException {
    long end = start + claimed;
    if (claimed == 0 || tail.statedEnd() >= end + JUNK_BYTES) {
      return false;
    }
    // Disks and archivers pad a file with one value. That is only silence if audio follows it.
    bytes.seek(end);
    Leftovers leftovers = new Leftovers(in, tail.headers());
    byte filler = leftovers.passFiller();
    long run = bytes.position() - end;
    ByteBuffer next = bytes.peek(COMPARED_BYTES);
    next.limit(tail.headers().bytesBefore(next));
    if (next.remaining() >= Math.min(claimed, JUNK_BYTES)) {
      next.position(Math.min(next.limit(), Math.floorMod(-claimed - run, frameSize)));
      if (Continuation.isAudio(format, ByteBuffer.wrap(lastSamples), next)) {
        owedBytes = bytes.canSeek() ? 0 : run;
        owedValue = filler;
        return false;
      }
    }
    nextFile = leftovers.passAll();
    return true;
  }

  /** How many bytes before the claimed end are compared. They start with a whole frame. */
  private int comparedBytes() {
    return (int) (claimed - Math.max(0, claimed - COMPARED_BYTES) / frameSize * frameSize);
  }

  private void finish(long length) {
    finished = true;
    limit = length;
    if (claimed == ByteSource.UNKNOWN) {
      if (length % frameSize > (tail.isPadded() ? 1 : 0)) {
        in.warn("truncated: the last frame is incomplete");
      }
      return;
    }
    long found = count.applyAsLong(length);
    long expected = count.applyAsLong(claimed);
    if (found < expected) {
      in.warn("truncated: converted " + found + " of " + expected + " " + unit);
    } else if (found > expected && (claimed > 0 || (bytes.canSeek() && nextFile < 0))) {
      in.warn(
          "the header claims "
              + expected
              + " "
              + unit
              + ", but there are "
              + found
              + "; all were read");
    }
  }

  /** The bytes that the header claims, or {@link ByteSource#UNKNOWN}. */
  long claimed() {
    return claimed;
  }

  /** The bytes in all, or {@link ByteSource#UNKNOWN} for a pipe. */
  public long length() {
    return bytes.canSeek() ? limit : ByteSource.UNKNOWN;
  }

  HeaderSearch headers() {
    return tail.headers();
  }

  /**
   * Where the header of a further file starts, or {@link ByteSource#UNKNOWN} if none follows. In a
   * pipe, this passes the rest of the samples.
   */
  long nextFile() throws IOException {
    while (!finished) {
      skip(Long.MAX_VALUE);
    }
    return nextFile;
  }

  @Override
  public int read(byte[] to, int offset, int length) throws IOException {
    int read;
    if (length == 0) {
      return 0;
    } else if (!finished) {
      read = readPipe(to, offset, length);
    } else if (position < limit) {
      bytes.seek(start + position);
      read = bytes.read(to, offset, (int) Math.min(length, limit - position));
    } else {
      read = -1;
    }
    position += Math.max(0, read);
    return read;
  }

  private int readPipe(byte[] to, int offset, int length) throws IOException {
    if (position == limit) {
      if (clearlyEndsAt(limit) || endsAtClaim()) {
        finish(limit);
        return -1;
      }
      limit = Long.MAX_VALUE;
    }
    if (owedBytes > 0) {
      int owed = (int) Math.min(length, owedBytes);
      Arrays.fill(to, offset, offset + owed, owedValue);
      owedBytes -= owed;
      return owed;
    }
    int read = bytes.read(to, offset, (int) Math.min(length, limit - position));
    if (read > 0 && limit >= DOUBTFUL_SIZE) {
      read = upToHeader(ByteBuffer.wrap(to, offset, read));
    }
    if (read < 0) {
      finish(position);
    } else if (limit == claimed && position + read > claimed - comparedBytes()) {
      collectLastSamples(to, offset, read);
    }
    return read;
  }

  /** Keeps what a read from a pipe has brought of the last samples before the claimed end. */
  private void collectLastSamples(byte[] read, int offset, int length) {
    if (lastSamples.length == 0) {
      lastSamples = new byte[comparedBytes()];
    }
    int at = (int) (position - (claimed - lastSamples.length));
    int early = Math.max(0, -at);
    System.arraycopy(read, offset + early, lastSamples, at + early, length - early);
  }

  /**
   * Gives back those of the bytes just read that may belong to a further file's header, and returns
   * how many are left, or -1 if that file starts here.
   */
  private int upToHeader(ByteBuffer read) throws IOException {
    int samples = tail.headers().bytesBefore(read);
    bytes.seek(start + position + samples);
    if (samples > 0) {
      return samples;
    } else if (tail.headers().startsHere(bytes)) {
      nextFile = bytes.position();
      return -1;
    }
    bytes.read();
    return 1;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public long skip(long wanted) throws IOException {
    if (!bytes.canSeek()) {
      return super.skip(wanted);
    }
    long skipped = Math.max(0, Math.min(wanted, limit - position));
    position += skipped;
    return skipped;
  }

  @Override
  public boolean markSupported() {
    return bytes.canSeek();
  }

  @Override
  public void mark(int anyDistance) {
    mark = position;
  }

  @Override
  public void reset() throws IOException {
    if (!markSupported()) {
      throw new IOException("a pipe cannot go back");
    }
    position = mark;
  }
}
