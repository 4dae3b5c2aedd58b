package io.primerate;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.plan.Limits;
import io.primerate.internal.engine.stage.FrameCounter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;

/**
 * Converts one stream of bytes in rate, sample format and channels, without Java Sound. It is a
 * {@link Resampler} for bytes, and makes the same promises. Packets may be of any size, and may end
 * inside a frame. Buffers may be on the heap or direct.
 */
public final class ByteResampler {
  private final Plan plan;
  private final PcmFormat from;
  private final PcmFormat to;
  private final Converter<?> converter;
  private final FrameCounter counter;
  private final FrameBytes input;
  private final FrameBytes output;
  private final int inputFrameSize;
  private final int outputFrameSize;

  /** The bytes of an unfinished frame, at the start of the input's bytes. */
  private int waiting;

  private ByteResampler(Plan plan, PcmFormat from, PcmFormat to, Converter<?> converter) {
    this.plan = plan;
    this.from = from;
    this.to = to;
    this.converter = converter;
    counter = converter.counter();
    input = converter.inputBytes(from.layout());
    output = converter.outputBytes(to.layout());
    inputFrameSize = from.frameSize();
    outputFrameSize = to.frameSize();
  }

  /** {@return a resampler with the default options} */
  public static ByteResampler create(PcmFormat from, PcmFormat to) {
    return create(from, to, ResamplerOptions.defaults());
  }

  /**
   * {@return a resampler} At equal rates it does not filter.
   *
   * @throws IllegalArgumentException if a limit is passed or the options cannot be met
   */
  public static ByteResampler create(PcmFormat from, PcmFormat to, ResamplerOptions options) {
    Plan plan = Plan.fixed(from.rate(), to.rate(), options);
    Converter<?> converter =
        plan.open(options.mixBetween(from.channels(), to.channels()), options, to.rate());
    return new ByteResampler(plan, from, to, converter);
  }

  /** Takes all bytes from the buffer's position to its limit, and moves the position there. */
  public void push(ByteBuffer bytes) {
    converter.expect(bytes.remaining() / inputFrameSize);
    while (bytes.hasRemaining()) {
      int count = room(bytes.remaining());
      bytes.get(input.bytes, waiting, count);
      accept(count);
    }
  }

  /** Takes all of so many bytes. */
  public void push(byte[] bytes, int offset, int length) {
    Limits.requireRange(bytes.length, offset, length, 1);
    converter.expect(length / inputFrameSize);
    for (int done = 0; done < length; ) {
      int count = room(length - done);
      System.arraycopy(bytes, offset + done, input.bytes, waiting, count);
      accept(count);
      done += count;
    }
  }

  /**
   * {@return what one read of a stream returned} It asks for at most {@code length} bytes, and
   * takes those that come without copying them again. At the end of the stream, {@link #flush}.
   */
  public int push(InputStream source, int length) throws IOException {
    converter.expect(0);
    int room = room(Limits.requireCount(length));
    int count = source.read(input.bytes, waiting, room);
    if (count > 0) {
      accept(count);
    }
    return count;
  }

  /** {@return the most that {@link #push(InputStream, int)} asks for at once} */
  public int longestRead() {
    return input.capacity() * inputFrameSize - waiting;
  }

  /** Makes room for up to so many bytes after those waiting, and returns for how many. */
  private int room(int bytes) {
    long frames = (waiting + (long) bytes + inputFrameSize - 1) / inputFrameSize;
    return Math.min(bytes, input.reserve(frames) * inputFrameSize - waiting);
  }

  /** Takes the bytes that were just written into that room. */
  private void accept(int bytes) {
    int total = waiting + bytes;
    int frames = total / inputFrameSize;
    converter.push(input, frames);
    waiting = total - frames * inputFrameSize;
    System.arraycopy(input.bytes, total - waiting, input.bytes, 0, waiting);
  }

  /**
   * {@return how many bytes were ready and written} They are whole frames, and go to the buffer's
   * position, which moves past them and never past the limit.
   *
   * @throws ReadOnlyBufferException if the buffer is read-only; nothing is lost then
   */
  public int pull(ByteBuffer bytes) {
    if (bytes.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    int start = bytes.position();
    for (int count; (count = encode(bytes.remaining())) > 0; ) {
      bytes.put(output.bytes, 0, count);
    }
    return bytes.position() - start;
  }

  /** {@return how many bytes were ready and written: whole frames, at most {@code length}} */
  public int pull(byte[] bytes, int offset, int length) {
    Limits.requireRange(bytes.length, offset, length, 1);
    int done = 0;
    for (int count; (count = encode(length - done)) > 0; done += count) {
      System.arraycopy(output.bytes, 0, bytes, offset + done, count);
    }
    return done;
  }

  /** Brings the next frames, of at most so many bytes, into the output's bytes. */
  private int encode(int length) {
    return length < outputFrameSize
        ? 0
        : converter.pull(output, length / outputFrameSize) * outputFrameSize;
  }

  /** Ends the input, so that the rest can be pulled. An unfinished last frame is dropped. */
  public void flush() {
    counter.flush();
    waiting = 0;
  }

  /** Drops everything that is waiting and starts a new stream. */
  public void reset() {
    converter.reset();
    waiting = 0;
  }

  /**
   * Jumps ahead, so that the next frame pulled is the given one of the whole output. The bytes from
   * there on are the same as without the jump.
   *
   * @return the frame of the whole input from which to push. It is -1, and nothing changes, if the
   *     filters need input that was already pushed, or if an IIR or shaped dither needs all of it.
   */
  public long seek(long outputFrame) {
    long inputFrame = converter.seek(outputFrame);
    waiting = inputFrame < 0 ? waiting : 0;
    return inputFrame;
  }

  /** {@return the frames of output that a whole stream of so many frames gives} */
  public long lengthFor(long inputFrames) {
    return counter.lengthOf(inputFrames);
  }

  /** {@return an independent resampler in the same state} */
  public ByteResampler copy() {
    ByteResampler copy = new ByteResampler(plan, from, to, converter.copy());
    copy.input.reserve(1);
    System.arraycopy(input.bytes, 0, copy.input.bytes, 0, waiting);
    copy.waiting = waiting;
    return copy;
  }

  /** {@return the bytes that can be pulled now} */
  public long available() {
    return counter.available() * outputFrameSize;
  }

  /** {@return the bytes that can be pulled once so many more have been pushed} */
  public long outputBytesFor(int inputBytes) {
    long frames = Math.floorDiv(waiting + (long) inputBytes, (long) inputFrameSize);
    return counter.availableAfter(Limits.requireCount((int) frames)) * outputFrameSize;
  }

  /** {@return the fewest bytes to push before so many can be pulled} */
  public long inputBytesFor(int outputBytes) {
    int frames = Limits.requireCount(-Math.floorDiv(-outputBytes, outputFrameSize));
    return Math.max(0, counter.inputFor(frames) * inputFrameSize - waiting);
  }

  /** {@return the bytes that the input so far still owes, which a flush would make available} */
  public long pendingBytes() {
    return counter.owedAfter(0) * outputFrameSize;
  }

  /** {@return how many samples were saturated since the start or the last reset} */
  public long clippedSamples() {
    return converter.clipped();
  }

  /** {@return the stages, their delay, and what they were designed for} */
  public Plan plan() {
    return plan;
  }
}
