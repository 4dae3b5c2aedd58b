package io.primerate;

import io.primerate.internal.engine.clock.ByteQueue;
import io.primerate.internal.engine.clock.ClickFreeReader;
import io.primerate.internal.engine.plan.Limits;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import org.jspecify.annotations.Nullable;

/**
 * Plays a voice that arrives in bursts on a line that takes packets at a fixed pace. One thread
 * writes audio in pieces of any size, and another reads a packet whenever one is due. The playout
 * converts the format, queues the audio, and fills the gaps with silence.
 *
 * <p>The reading thread never waits and allocates nothing. Any thread may call the other methods,
 * which wait only for each other.
 *
 * <p>Until {@link #endUtterance}, the last few milliseconds of what was written are held back. If
 * the writer stalls, the audio then stops where it passes through zero, and later goes on from
 * there with no sample changed. Only a signal without such a place is faded out and in.
 */
public final class Playout {
  /** The most audio that can be queued, in seconds. */
  public static final int MAX_QUEUED_SECONDS = 600;

  /** Bytes that are converted at once, so that a long burst does not wait in the filters too. */
  private static final int PIECE_BYTES = 1 << 13;

  private final PcmFormat out;
  private final ResamplerOptions options;
  private final ClickFreeReader reader;
  private final byte[] piece = new byte[PIECE_BYTES];
  private final Object writing = new Object();
  private PcmFormat in;
  private ByteResampler resampler;
  private boolean inUtterance;

  /** Whether a write has begun and not ended, as after an {@link OutOfMemoryError}. */
  private boolean midWrite;

  /** {@link #clear} puts a new one here, so that it need not touch the one that is being read. */
  private volatile ByteQueue queue = new ByteQueue();

  private volatile long playedFrames;

  private Playout(PcmFormat in, PcmFormat out, ResamplerOptions options) {
    this.in = in;
    this.out = out;
    this.options = options.live();
    resampler = ByteResampler.create(in, out, this.options);
    reader = new ClickFreeReader(queue, out.layout(), out.rate());
  }

  /** {@return a playout with the default options} */
  public static Playout create(PcmFormat in, PcmFormat out) {
    return create(in, out, ResamplerOptions.defaults());
  }

  /**
   * {@return a playout that is written in one format and read in another}
   *
   * @throws IllegalArgumentException if a limit is passed or the options cannot be met
   */
  public static Playout create(PcmFormat in, PcmFormat out, ResamplerOptions options) {
    return new Playout(in, out, options);
  }

  /**
   * Queues so many bytes, which may end inside a frame.
   *
   * @throws IllegalStateException if more than {@link #MAX_QUEUED_SECONDS} would then be queued.
   *     None of these bytes are taken, and they can be written again later.
   */
  public void write(byte[] bytes, int offset, int length) {
    Limits.requireRange(bytes.length, offset, length, 1);
    write(ByteBuffer.wrap(bytes, offset, length));
  }

  /** Queues the bytes from the buffer's position to its limit, and moves the position there. */
  public void write(ByteBuffer bytes) {
    synchronized (writing) {
      int frames = bytes.remaining() / in.frameSize();
      double seconds = queuedSeconds() + frames / in.rate();
      if (seconds > MAX_QUEUED_SECONDS) {
        throw new IllegalStateException(
            "this write would queue "
                + (float) seconds
                + " seconds of audio, and the limit is "
                + MAX_QUEUED_SECONDS
                + "; write it when more has been read");
      }
      beginWrite();
      while (bytes.hasRemaining()) {
        int count = Math.min(bytes.remaining(), piece.length);
        bytes.get(piece, 0, count);
        resampler.push(piece, 0, count);
        inUtterance = true;
        queueWhatIsReady();
      }
      midWrite = false;
    }
  }

  private void beginWrite() {
    if (midWrite) {
      throw new IllegalStateException(
          "an earlier write failed half-way, so audio is missing; clear to start again");
    }
    midWrite = true;
  }

  private void queueWhatIsReady() {
    for (int count; (count = resampler.pull(piece, 0, piece.length)) > 0; ) {
      queue.write(piece, count);
    }
  }

  /**
   * Releases what is held back. The utterance then comes out with the bytes of a whole conversion,
   * and the next write starts a new one. An unfinished last frame is dropped.
   */
  public void endUtterance() {
    synchronized (writing) {
      beginWrite();
      if (inUtterance) {
        resampler.flush();
        queueWhatIsReady();
        queue.finish();
        resampler.reset();
        inUtterance = false;
      }
      midWrite = false;
    }
  }

  /**
   * Ends the utterance, and takes later writes in another format. What is queued still plays.
   *
   * @throws IllegalArgumentException as {@code create} does; nothing has changed then
   */
  public void setInputFormat(PcmFormat format) {
    ByteResampler next = ByteResampler.create(format, out, options);
    synchronized (writing) {
      endUtterance();
      in = format;
      resampler = next;
    }
  }

  /**
   * Drops all that is queued. If audio is playing, the next read starts with 5 ms of it that fade
   * out. What is written after this call plays right after those.
   */
  public void clear() {
    synchronized (writing) {
      resampler.reset();
      inUtterance = false;
      queue = new ByteQueue();
      midWrite = false;
    }
  }

  /**
   * {@return how many of the bytes are audio} It always fills all of them, with the encoding's own
   * silence after the audio.
   *
   * @throws IllegalArgumentException if the length is not a whole number of frames
   */
  public int read(byte[] packet, int offset, int length) {
    Limits.requireRange(packet.length, offset, length, 1);
    return read(packet, offset, null, length);
  }

  /**
   * {@return how many of the bytes are audio} It fills the buffer from its position to its limit,
   * and moves the position there.
   */
  public int read(ByteBuffer packet) {
    if (packet.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    return read(null, 0, packet, packet.remaining());
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // only the reading thread changes the count
  private int read(byte @Nullable [] array, int offset, @Nullable ByteBuffer buffer, int length) {
    int frameSize = out.frameSize();
    int frames = Limits.requireWholeFrames(length, frameSize, "bytes");
    int audio = 0;
    for (int done = 0, count; done < frames; done += count) {
      count = audio == done ? reader.next(frames - done, queue) : 0;
      audio += count;
      count = count > 0 ? count : reader.silence(frames - done);
      if (buffer != null) {
        buffer.put(reader.bytes(), 0, count * frameSize);
      } else if (array != null) {
        System.arraycopy(reader.bytes(), 0, array, offset + done * frameSize, count * frameSize);
      }
    }
    playedFrames += audio;
    return audio * frameSize;
  }

  /**
   * {@return the seconds of audio that have been read in all, without the silence between} It never
   * goes back: {@link #clear} leaves it as it is, and what that drops is never counted. To learn
   * how much of an answer was heard, subtract what this and {@link #queuedSeconds} added up to
   * before the answer's first write.
   */
  public double playedSeconds() {
    return playedFrames / out.rate();
  }

  /** {@return the seconds of audio that wait to be read, without what the filters hold} */
  public double queuedSeconds() {
    ByteQueue current = queue;
    long position = current.position();
    return (current.written() - position) / (double) out.frameSize() / out.rate();
  }
}
