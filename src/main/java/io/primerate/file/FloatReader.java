package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.MemoryBuffer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The converted samples of one input, as floats with the channels interleaved. Full scale is 1, and
 * peaks beyond it are not clipped. A reader serves one thread at a time.
 *
 * <pre>{@code
 * try (FloatReader reader = speech.open(Input.of(upload))) {
 *   float[] samples = reader.readAll();
 * }
 * }</pre>
 */
public final class FloatReader implements Closeable {
  private final InputSession session;
  private final OpenInput input;
  private final ConversionPass pass;
  private final OutputLimits limits;
  private final PcmFormat format;
  private final byte[] block = new byte[ConversionPass.BLOCK_BYTES];
  private final FloatBuffer floats =
      ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  private long framesRead;
  private boolean closed;

  /** After a failure samples may be missing, so no later read may succeed. */
  private @Nullable Exception failure;

  FloatReader(InputSession session, OpenInput input, ConversionPass pass, OutputLimits limits)
      throws ConversionException {
    this.session = session;
    this.input = input;
    this.pass = pass;
    this.limits = limits;
    format = pass.format();
    new LengthCheck(limits, format, false).requireExpected(pass);
  }

  /** {@return the frames in a second} */
  public double rate() {
    return format.rate();
  }

  /** {@return the samples in a frame} */
  public int channels() {
    return format.channels();
  }

  /** {@return the frames in all, if the header tells} A damaged input may give another number. */
  public OptionalLong expectedFrames() {
    long frames = pass.frames();
    return frames == ByteSource.UNKNOWN ? OptionalLong.empty() : OptionalLong.of(frames);
  }

  /** {@return how many floats were read, or -1 at the end} See {@link #read(float[], int, int)}. */
  public int read(float[] samples) throws IOException {
    return read(samples, 0, samples.length);
  }

  /**
   * {@return how many floats were read, or -1 at the end} It waits for as many whole frames as fit
   * into {@code length} floats, so only the last block is shorter.
   *
   * @throws IllegalArgumentException if the length is neither 0 nor enough for a frame
   * @throws ConversionException if the audio passes a limit that the converter was given
   */
  public int read(float[] samples, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, samples.length);
    if (length > 0 && length < channels()) {
      throw new IllegalArgumentException(
          "a frame has " + channels() + " samples, but there is room for " + length);
    }
    requireUsable();
    int wanted = length - length % channels();
    int done = 0;
    while (done < wanted) {
      int count = nextBlock(Math.min(wanted - done, floats.capacity()) * Float.BYTES);
      if (count < 0) {
        return done > 0 ? done : -1;
      }
      floats.clear().get(samples, offset + done, count / Float.BYTES);
      done += count / Float.BYTES;
    }
    return done;
  }

  /**
   * {@return all samples that have not been read yet}
   *
   * @throws ConversionException if they pass {@linkplain FileConverter#withMaxBytes a limit}. If
   *     the header has told that they are too many for memory, they can still be read in blocks.
   */
  public float[] readAll() throws IOException {
    requireUsable();
    new LengthCheck(limits, format, true).require(pass.frames() - framesRead);
    MemoryBuffer all = new MemoryBuffer(limits.memoryBytes());
    try {
      for (int count; (count = nextBlock(block.length)) >= 0; ) {
        all.write(block, 0, count);
      }
      return all.takeFloats();
    } catch (MemoryBuffer.Full e) {
      ConversionException refusal = limits.tooLargeForMemory(e);
      failure = refusal;
      throw refusal;
    }
  }

  private int nextBlock(int length) throws IOException {
    try {
      int count = pass.read(block, length, session::report);
      framesRead += Math.max(0, count) / format.frameSize();
      limits.require(framesRead, format);
      return count;
    } catch (IOException | RuntimeException e) {
      failure = e;
      session.throwIfFailed();
      throw e;
    }
  }

  private void requireUsable() throws IOException {
    if (closed) {
      throw new IOException("the reader is closed");
    } else if (failure != null) {
      throw new IOException("an earlier read failed: " + failure.getMessage(), failure);
    }
  }

  /** {@return in words, whatever was wrong with the input so far} Ask after the last read. */
  public List<String> warnings() {
    return List.copyOf(input.context().warnings());
  }

  /** Closes what was opened for the input. A caller's stream or channel is left open. */
  @Override
  public void close() throws IOException {
    closed = true;
    session.close();
  }
}
