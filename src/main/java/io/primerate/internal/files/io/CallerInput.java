package io.primerate.internal.files.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a caller's stream or channel is read. A read never gives 0 bytes, and a
 * failure is remembered, because decoders take it for damage or for the end.
 */
abstract class CallerInput {
  private @Nullable Throwable failure;

  /** Reads a stream from start to end. */
  static CallerInput of(InputStream stream) {
    return new OfStream(stream);
  }

  /** Reads a channel, whose position 0 is taken to be at {@code origin}. */
  static CallerInput of(SeekableByteChannel channel, long origin) {
    return new OfChannel(channel, origin);
  }

  /** Reads at least one byte, or returns -1 at the end. */
  abstract int fetch(long position, byte[] to, int offset, int length) throws IOException;

  /**
   * Reads at least one of the bytes from this position on, or returns -1 at the end. A failure is
   * thrown once. After that the input has ended, which stops a decoder that tries again.
   */
  final int read(long position, byte[] to, int offset, int length) throws IOException {
    try {
      if (failure != null) {
        return -1;
      }
      Interruption.check();
      return fetch(position, to, offset, length);
    } catch (Throwable e) {
      failure = e;
      throw e;
    }
  }

  /** Throws again what a read has thrown, if one has. */
  final void throwIfFailed() throws IOException {
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw failure instanceof IOException checked ? checked : new IOException(failure);
    }
  }

  private static IOException stalled() {
    return new IOException(
        "the input gave only reads of 0 bytes for " + StallRetry.SECONDS + " seconds");
  }

  private static final class OfChannel extends CallerInput {
    private final SeekableByteChannel channel;
    private final long origin;
    private long next;

    OfChannel(SeekableByteChannel channel, long origin) {
      this.channel = channel;
      this.origin = origin;
    }

    @Override
    int fetch(long position, byte[] to, int offset, int length) throws IOException {
      if (position != next) {
        channel.position(origin + position);
      }
      ByteBuffer room = ByteBuffer.wrap(to, offset, length);
      int count = StallRetry.repeat(() -> channel.read(room));
      if (count == 0 && origin + position < channel.size()) {
        throw stalled();
      }
      next = position + Math.max(0, count);
      return count > 0 ? count : -1;
    }
  }

  /**
   * Reads a stream through a buffer, because an AudioInputStream returns 0 bytes if it is asked for
   * less than a frame.
   */
  private static final class OfStream extends CallerInput {
    private static final int BLOCK_BYTES = 1 << 16;

    private final InputStream stream;
    private final byte[] block;

    /**
     * Whether this may be a recording. Once its line is closed, that gives reads of 0 bytes for
     * ever and never -1, so a long stall is its end and not an error.
     */
    private final boolean mayBeRecording;

    private int at;
    private int end;

    OfStream(InputStream stream) {
      this.stream = stream;
      if (stream instanceof AudioInputStream audio) {
        block = new byte[Math.max(BLOCK_BYTES, audio.getFormat().getFrameSize())];
        mayBeRecording = audio.getFrameLength() == AudioSystem.NOT_SPECIFIED;
      } else {
        block = new byte[BLOCK_BYTES];
        mayBeRecording = false;
      }
    }

    @Override
    int fetch(long position, byte[] to, int offset, int length) throws IOException {
      if (at == end) {
        at = 0;
        end = StallRetry.repeat(() -> stream.read(block, 0, block.length));
        if (end == 0 && !mayBeRecording) {
          throw stalled();
        }
        end = end > 0 ? end : -1;
      }
      if (end < 0) {
        return -1;
      }
      int count = Math.min(length, end - at);
      System.arraycopy(block, at, to, offset, count);
      at += count;
      return count;
    }
  }
}
