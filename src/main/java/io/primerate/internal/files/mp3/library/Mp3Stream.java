package io.primerate.internal.files.mp3.library;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.mp3.MpegFrames;
import io.primerate.internal.files.mp3.MpegHeader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Decoder;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.Obuffer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes MP3 with JLayer. We hand it one frame at a time, because its own search for frames loses
 * the last one before a tag. We take its samples as floats, because its conversion to 16 bits
 * scales them wrongly and clips them.
 */
final class Mp3Stream extends LossyStream {
  /** The value that JLayer gives for full scale. */
  private static final float FULL_SCALE = 32_700;

  private final ReadContext in;
  private final MpegFrames frames;
  private final PcmFormat format;
  private final boolean decoding;
  private final Feed feed = new Feed();
  private final Floats floats = new Floats();
  private final Bitstream bitstream = new Bitstream(feed);
  private @Nullable Decoder decoder;
  private long position;

  Mp3Stream(ReadContext in, boolean decoding) throws IOException {
    this.in = in;
    this.decoding = decoding;
    frames = new MpegFrames(in);
    MpegHeader header = frames.header();
    if (header.layer() < 3 && !header.isMpeg1()) {
      throw new IOException("MPEG layer " + header.layer() + " is only read at 32 kHz and above");
    }
    format =
        DecodedAudio.format(PcmFormat.Encoding.FLOAT, header.rate(), Float.SIZE, header.channels());
  }

  @Override
  protected PcmFormat format() {
    return format;
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    byte[] frame = frames.next();
    long end = frames.statedEnd() - frames.padding();
    if (frame == null) {
      in.warnIfShort(Math.max(0, position - frames.delay()), end - frames.delay());
      return null;
    }
    int length = frames.header().samples();
    floats.start(block(length, decoding));
    if (decoding) {
      decode(frame);
    }
    long start = position;
    position += length;
    // Frames beyond the stated end belong to a file that was appended.
    return part(frames.delay() - start, start < frames.statedEnd() ? end - start : length);
  }

  private void decode(byte[] frame) {
    feed.load(frame);
    try {
      if (decoder != null) {
        decoder.decodeFrame(bitstream.readFrame(), bitstream);
      } else {
        // JLayer fills its shared tables on first use, without a lock.
        synchronized (Mp3Stream.class) {
          decoder = new Decoder();
          decoder.setOutputBuffer(floats);
          decoder.decodeFrame(bitstream.readFrame(), bitstream);
        }
      }
    } catch (JavaLayerException | RuntimeException damage) {
      in.warn(DAMAGED);
      decoder = null;
    } finally {
      bitstream.closeFrame();
    }
  }

  /** The stream that JLayer reads. It ends after each frame, until the next one is loaded. */
  private static final class Feed extends ByteArrayInputStream {
    Feed() {
      super(new byte[0]);
    }

    synchronized void load(byte[] frame) {
      buf = frame;
      pos = 0;
      count = frame.length;
    }
  }

  /** Interleaves what JLayer gives for each channel. */
  private final class Floats extends Obuffer {
    private final int[] next = new int[2];
    private ByteBuffer samples = ByteBuffer.allocate(0);

    void start(ByteBuffer block) {
      samples = block;
      next[0] = 0;
      next[1] = Float.BYTES;
    }

    @Override
    public void appendSamples(int channel, float[] values) {
      int at = next[channel];
      for (float value : values) {
        samples.putFloat(at, value / FULL_SCALE);
        at += format.frameSize();
      }
      next[channel] = at;
    }

    @Override
    public void append(int channel, short value) {
      throw new UnsupportedOperationException("only appendSamples would call this");
    }

    @Override
    @SuppressWarnings("checkstyle:MethodName")
    public void write_buffer(int unused) {}

    @Override
    public void close() {}

    @Override
    @SuppressWarnings("checkstyle:MethodName")
    public void clear_buffer() {}

    @Override
    @SuppressWarnings("checkstyle:MethodName")
    public void set_stop_flag() {}
  }
}
