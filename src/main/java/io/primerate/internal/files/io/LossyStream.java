package io.primerate.internal.files.io;

import io.primerate.PcmFormat;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The samples of a lossy codec, without the encoder's delay and padding. */
public abstract class LossyStream extends BlockStream {
  protected static final String DAMAGED = "damaged: what could not be decoded is silence";

  private ByteBuffer samples = ByteBuffer.allocate(0);

  /** Makes a format's stream. */
  public interface Opener {
    /** Starts at the input's position. Without {@code decoding}, only the length is right. */
    LossyStream open(ReadContext in, boolean decoding) throws IOException;
  }

  /**
   * Opens the audio of a lossy format. An input that can seek is first gone through without
   * decoding, to learn its exact length and any tags at its end.
   */
  public static DecodedAudio open(String encoding, ReadContext in, Opener opener)
      throws IOException {
    long frames = ByteSource.UNKNOWN;
    ReadContext pass = in;
    if (in.bytes().canSeek()) {
      long start = in.bytes().position();
      LossyStream undecoded = opener.open(in, false);
      frames = new UniformStream(undecoded, undecoded::format, in).countFrames();
      in.bytes().seek(start);
      pass = new ReadContext(in.bytes(), new Metadata(), in.warnings());
    }
    LossyStream parts = opener.open(pass, true);
    UniformStream samples = new UniformStream(parts, parts::format, pass);
    return new DecodedAudio(encoding, samples.format(), true, frames, samples);
  }

  /**
   * The format of the latest block, or at the start that of the first. It may change from one block
   * to the next, and {@link UniformStream} then converts to the first.
   */
  protected abstract PcmFormat format();

  /**
   * A buffer for so many frames. If they are to be decoded it is cleared, so that a damaged packet
   * becomes silence.
   */
  @SuppressWarnings("ByteBufferBackingArray") // it is allocated here
  protected final ByteBuffer block(int frames, boolean decoding) {
    int bytes = frames * format().frameSize();
    if (bytes > samples.capacity()) {
      samples = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    } else if (decoding) {
      Arrays.fill(samples.array(), 0, bytes, (byte) 0);
    }
    return samples.clear().limit(bytes);
  }

  /**
   * Trims the latest {@link #block} to the frames from {@code from} up to {@code to}. Either may
   * lie outside it.
   */
  protected final ByteBuffer part(long from, long to) {
    int frameSize = format().frameSize();
    long end = Math.max(0, Math.min(to, samples.limit() / frameSize));
    return samples
        .limit((int) end * frameSize)
        .position((int) Math.max(0, Math.min(from, end)) * frameSize);
  }
}
