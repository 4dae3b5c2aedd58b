package io.primerate.sound;

import io.primerate.Plan;
import io.primerate.internal.design.Ratio;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;

/**
 * A stream in another format. It reads no more of its source than a request needs, never returns 0
 * for a request of a frame or more, and loses nothing when the source throws. It supports {@code
 * mark} if the source does.
 */
public final class ConvertedStream extends AudioInputStream {
  /** Output frames that are worked towards at once, however much is asked for. */
  private static final int SLICE_FRAMES = 4096;

  /** Empty reads in a row that are retried at once. After these, the source is given time. */
  private static final int EAGER_RETRIES = 4096;

  private static final long RETRY_NANOS = 1_000_000;
  private static final int SKIP_BYTES = 8192;

  private record Mark(PacketConverter converter, long sourceBytes, boolean ended) {}

  private final AudioInputStream source;
  private final int sourceFrameSize;
  private final long sourceFrames;
  private final int sliceBytes;

  private PacketConverter converter;
  private long sourceBytes;
  private boolean ended;
  private @Nullable Mark mark;
  private volatile boolean closed;

  /** Thrown by the source after part of a request was filled; the next read passes it on. */
  private @Nullable Exception failure;

  private ConvertedStream(AudioInputStream source, long sourceFrames, PacketConverter converter) {
    super(
        InputStream.nullInputStream(), converter.format(), length(sourceFrames, converter.plan()));
    this.source = source;
    this.sourceFrames = sourceFrames;
    this.converter = converter;
    sourceFrameSize = Formats.layout(source.getFormat()).frameSize();
    sliceBytes = SLICE_FRAMES * frameSize;
  }

  static ConvertedStream open(AudioInputStream source, PacketConverter converter) {
    // Without a frame size, a stream's length is not in frames.
    boolean known = source.getFrameLength() >= 0 && source.getFormat().getFrameSize() > 0;
    return new ConvertedStream(
        source, known ? source.getFrameLength() : AudioSystem.NOT_SPECIFIED, converter);
  }

  private static long length(long sourceFrames, Plan plan) {
    Ratio ratio = Ratio.between(plan.inputRate(), plan.outputRate());
    boolean countable = sourceFrames >= 0 && sourceFrames * ratio.value() < 0x1p62;
    return countable ? ratio.ceil(sourceFrames) : AudioSystem.NOT_SPECIFIED;
  }

  /** {@return the stages, their delay, and what they were designed for} */
  public Plan plan() {
    return converter.plan();
  }

  /** {@return how many of the samples read so far were saturated} */
  public long clippedSamples() {
    return converter.clippedSamples();
  }

  @Override
  public int read() throws IOException {
    if (frameSize != 1) {
      throw new IOException("cannot read a single byte of a frame of " + frameSize);
    }
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    requireOpen();
    int wanted = length - length % frameSize;
    if (wanted == 0) {
      return 0;
    }
    passOnFailure();
    int done = 0;
    boolean flowing = true;
    for (int retries = 0; done < wanted && (flowing || done == 0); ) {
      long before = sourceBytes;
      try {
        flowing = fetch(Math.min(wanted - done, sliceBytes));
      } catch (IOException | RuntimeException e) {
        failure = e;
        flowing = false;
      }
      done += converter.pull(bytes, offset + done, wanted - done);
      if (done == 0) {
        passOnFailure();
        if (ended) {
          return -1;
        }
        retries = sourceBytes == before ? retries + 1 : 0;
        awaitSource(retries);
      }
    }
    return done;
  }

  /** Reads what so much output needs, and tells whether more could follow without a wait. */
  private boolean fetch(int outputBytes) throws IOException {
    if (ended) {
      return false;
    }
    for (long needed = converter.inputBytesFor(outputBytes); needed > 0; ) {
      int room = converter.room(needed);
      int count = converter.readFrom(source, room);
      if (count < 0) {
        ended = true;
        converter.flush();
        return false;
      }
      sourceBytes += count;
      needed -= count;
      if (count < room && (count == 0 || source.available() <= 0)) {
        return false;
      }
    }
    return true;
  }

  private void awaitSource(int retries) throws IOException {
    if (retries > EAGER_RETRIES) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted while the source gave no data");
      }
      LockSupport.parkNanos(RETRY_NANOS);
      requireOpen();
    }
  }

  private void passOnFailure() throws IOException {
    Exception thrown = failure;
    failure = null;
    if (thrown instanceof IOException checked) {
      throw checked;
    } else if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    }
  }

  /**
   * Skips by converting: what follows depends on what is skipped, and some decoders cannot skip.
   */
  @Override
  public long skip(long bytes) throws IOException {
    requireOpen();
    long wanted = Math.max(0, bytes - bytes % frameSize);
    byte[] discarded = new byte[(int) Math.min(wanted, SKIP_BYTES)];
    long done = 0;
    try {
      for (int count = 0; count >= 0 && done < wanted; done += Math.max(0, count)) {
        count = read(discarded, 0, (int) Math.min(wanted - done, discarded.length));
      }
    } catch (IOException e) {
      if (done == 0) {
        throw e;
      }
      failure = e;
    }
    return done;
  }

  /**
   * {@return the bytes that can be read without blocking} If a source that supports {@code mark},
   * as files do, runs dry before a declared end, that may be its real end. One more frame is then
   * promised, so that a loop on this method gets the last frames too.
   */
  @Override
  public int available() throws IOException {
    requireOpen();
    int ready = ended ? 0 : Math.max(0, source.available());
    long bytes = converter.outputBytesFor(ready);
    if (!ended && sourceFrames >= 0 && (sourceBytes + ready) / sourceFrameSize >= sourceFrames) {
      long given = length(sourceBytes / sourceFrameSize, plan()) - converter.pendingFrames();
      bytes = Math.max(bytes, (frameLength - given) * frameSize);
    } else if (bytes == 0
        && source.markSupported()
        && (ready > 0 || converter.pendingFrames() > 0)) {
      bytes = frameSize;
    }
    return (int) Math.min(bytes, Integer.MAX_VALUE - Integer.MAX_VALUE % frameSize);
  }

  @Override
  public boolean markSupported() {
    return source.markSupported();
  }

  @Override
  public void mark(int readLimit) {
    if (markSupported()) {
      long limit = converter.inputBytesFor(Math.max(0, readLimit)) + sourceFrameSize;
      source.mark((int) Math.min(limit, Integer.MAX_VALUE));
      mark = new Mark(converter.copy(), sourceBytes, ended);
    }
  }

  /** Returns to the mark. Without one, it starts afresh from wherever the source resets to. */
  @Override
  public void reset() throws IOException {
    requireOpen();
    if (!markSupported()) {
      throw new IOException("the source does not support mark and reset");
    }
    source.reset();
    failure = null;
    if (mark == null) {
      converter.reset();
      sourceBytes = 0;
      ended = false;
    } else {
      converter = mark.converter.copy();
      sourceBytes = mark.sourceBytes;
      ended = mark.ended;
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      source.close();
    }
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("the stream is closed");
    }
  }
}
