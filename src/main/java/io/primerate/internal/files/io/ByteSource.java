package io.primerate.internal.files.io;

import io.primerate.internal.files.tags.Fields;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an input, with a position and a look ahead. A file can also be read again. Closing
 * this leaves what it reads from open.
 */
public final class ByteSource extends InputStream {
  /** Stands for a size or a length that is not known. */
  public static final long UNKNOWN = -1;

  /** Headers are short, so the buffer starts small and grows once the samples are read. */
  private static final int FIRST_BUFFER = 1 << 12;

  private static final int FULL_BUFFER = 1 << 16;

  /** A pipe keeps at most so many bytes for a return to its mark. */
  private static final int MOST_KEPT = 1 << 24;

  private final Deque<Closeable> decoders = new ArrayDeque<>();
  private final CallerInput in;
  private final @Nullable SeekableByteChannel file;
  private final @Nullable Path path;
  private final long origin;
  private final long sizeAtStart;

  /** The size of the input. It is lowered if a file turns out to have shrunk. */
  private long size;

  private byte[] buffer = new byte[FIRST_BUFFER];
  private int at;
  private int end;

  /** The position of the buffer's first byte. */
  private long base;

  /** The position that {@link #returnToMark} goes to, or {@link #UNKNOWN}. */
  private long mark = UNKNOWN;

  /** The bytes of a pipe. */
  public ByteSource(InputStream in) {
    this.in = CallerInput.of(in);
    file = null;
    path = null;
    origin = 0;
    size = UNKNOWN;
    sizeAtStart = size;
  }

  /** The bytes of a file, from its position on. */
  public ByteSource(SeekableByteChannel file) throws IOException {
    this(file, null);
  }

  /** The bytes of a file that other programs can open too, if it has a path. */
  public ByteSource(SeekableByteChannel file, @Nullable Path path) throws IOException {
    this.file = file;
    this.path = path;
    origin = file.position();
    in = CallerInput.of(file, origin);
    size = Math.max(0, file.size() - origin);
    sizeAtStart = size;
  }

  /** The bytes of an array, which is not copied or changed. */
  public ByteSource(byte[] bytes) {
    in = CallerInput.of(InputStream.nullInputStream());
    file = null;
    path = null;
    origin = 0;
    size = bytes.length;
    sizeAtStart = size;
    buffer = bytes;
    end = bytes.length;
  }

  /** The regular file that holds just these bytes, or null if the caller named none. */
  public @Nullable Path path() {
    return path;
  }

  /** The size of the whole input, or {@link #UNKNOWN} for a pipe. */
  public long size() {
    return size;
  }

  /** Whether {@link #seek} can go back. */
  public boolean canSeek() {
    return size != UNKNOWN;
  }

  /** The bytes before the next one. */
  public long position() {
    return base + at;
  }

  /** Moves to a position, or to the end if that comes first. */
  public void seek(long position) throws IOException {
    long target = canSeek() ? Math.min(position, size) : position;
    if (file != null && (target < base || target > base + end)) {
      base = target;
      at = 0;
      end = 0;
    }
    while (target > base + end) {
      at = end;
      if (!fill(1)) {
        return;
      }
    }
    at = (int) (target - base);
  }

  /** Notes the position, so that even a pipe can return to it after reading a header. */
  public void setMark() {
    mark = position();
  }

  /** Goes back to the mark, and tells whether it could. */
  public boolean returnToMark() throws IOException {
    if (mark != UNKNOWN) {
      seek(mark);
    }
    return mark != UNKNOWN;
  }

  /** Lets a pipe drop the bytes that have been read. */
  public void forgetMark() {
    mark = UNKNOWN;
  }

  /** Leaves a process or a file that serves to decode these bytes to {@link #release}. */
  public void closeOnRelease(Closeable decoder) {
    decoders.push(decoder);
  }

  /** Ends a pass, by closing what was opened to decode these bytes, the newest first. */
  public void release() throws IOException {
    if (!decoders.isEmpty()) {
      try {
        decoders.pop().close();
      } finally {
        release();
      }
    }
  }

  /** The next bytes, or fewer at the end, without moving on. */
  public ByteBuffer peek(int count) throws IOException {
    fill(count);
    return ByteBuffer.wrap(buffer, at, Math.min(count, end - at)).slice();
  }

  /** Like {@link #peek}, but as a string with a letter for each byte. */
  public String peekText(int count) throws IOException {
    ByteBuffer next = peek(count);
    return Fields.takeName(next, next.remaining());
  }

  /** Throws again what the caller's stream or channel threw, in case a decoder has swallowed it. */
  public void throwIfFailed() throws IOException {
    in.throwIfFailed();
  }

  /** Gives a warning if a change in the file's size has kept some of its bytes from being read. */
  public void warnIfResized(Consumer<String> warnings) throws IOException {
    if (size < sizeAtStart) {
      warnings.accept("truncated: the file shrank from " + sizeAtStart + " bytes as it was read");
    } else if (file != null && file.size() - origin > size) {
      warnings.accept("the file grew as it was read; all after " + size + " bytes was left out");
    }
  }

  /** Reads until the buffer has so many bytes, and tells whether it has. */
  private boolean fill(int count) throws IOException {
    while (end - at < count && base + end != size) {
      if (at + count > buffer.length) {
        makeRoom(count);
      }
      int room = buffer.length - end;
      long next = base + end;
      int read = in.read(next, buffer, end, canSeek() ? (int) Math.min(room, size - next) : room);
      if (read < 0) {
        size = canSeek() ? next : UNKNOWN;
        break;
      }
      end += read;
    }
    return end - at >= count;
  }

  /** Drops the bytes that are no longer needed, and grows the buffer for so many more. */
  private void makeRoom(int count) {
    if (!canSeek() && position() - mark > MOST_KEPT) {
      forgetMark();
    }
    int first = canSeek() || mark == UNKNOWN ? at : (int) (mark - base);
    int needed = at - first + count;
    boolean grows = needed > buffer.length || buffer.length < FULL_BUFFER;
    byte[] old = buffer;
    buffer = grows ? new byte[Math.max(2 * needed, FULL_BUFFER)] : old;
    System.arraycopy(old, first, buffer, 0, end - first);
    base += first;
    end -= first;
    at -= first;
  }

  @Override
  public int read() throws IOException {
    return fill(1) ? Byte.toUnsignedInt(buffer[at++]) : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length > 0 && !fill(1)) {
      return -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(buffer, at, bytes, offset, count);
    at += count;
    return count;
  }
}
