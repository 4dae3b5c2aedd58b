package io.primerate.internal.files.mp3;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.mp3.MpegFrames.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The samples of an MP3. Where files were joined, each loses its own delay and padding. */
final class Mp3Stream extends LossyStream {
  private final ReadContext in;
  private final MpegFrames frames;
  private final boolean decoding;
  private @Nullable FrameDecoder decoder;

  /** The first frame of audio, which is read early for its format. */
  private @Nullable Frame first;

  private MpegHeader header;
  private PcmFormat format;

  /** What the current file has stated, and the samples that were decoded of it. */
  private InfoFrame info = InfoFrame.NONE;

  private long position;

  Mp3Stream(ReadContext in, boolean decoding) throws IOException {
    this.in = in;
    this.decoding = decoding;
    frames = new MpegFrames(in);
    Frame start = frames.next();
    if (start == null) {
      throw new IOException("it has no MP3 frames");
    }
    header = start.header();
    first = audioFrom(start);
    format = formatOf(header);
  }

  private static PcmFormat formatOf(MpegHeader header) {
    return PcmFormat.of(header.rate(), header.channels(), PcmFormat.Encoding.FLOAT, Float.SIZE);
  }

  @Override
  protected PcmFormat format() {
    return format;
  }

  /** The first frame of audio from this one on, or null at the end. It notes where files start. */
  private @Nullable Frame audioFrom(@Nullable Frame start) throws IOException {
    for (Frame frame = start; frame != null; frame = frames.next()) {
      InfoFrame stated = frame.info();
      if (stated != null || !header.sharesDecoderWith(frame.header())) {
        endFile();
        info = stated == null ? InfoFrame.NONE : stated;
      }
      header = frame.header();
      if (stated == null) {
        return frame;
      }
    }
    endFile();
    return null;
  }

  private void endFile() {
    long claimed = statedEnd() - info.padding() - info.delay();
    in.warnIfShort(Math.max(0, position - info.delay()), claimed);
    info = InfoFrame.NONE;
    position = 0;
    decoder = null;
  }

  private long statedEnd() {
    return info.frames() * header.samples();
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    Frame frame = first != null ? first : audioFrom(frames.next());
    first = null;
    if (frame == null) {
      return null;
    } else if (header.rate() != format.rate() || header.channels() != format.channels()) {
      format = formatOf(header);
    }
    ByteBuffer samples = block(header.samples(), decoding);
    if (frame.bytes().length == 0) {
      // The reservoir and the filters hold what came before the gap, and that no longer fits.
      decoder = null;
    } else if (decoding) {
      decode(frame, samples);
    }
    long start = position;
    position += header.samples();
    // Frames beyond the stated end belong to a file that was appended.
    long end = start < statedEnd() ? statedEnd() - info.padding() : position;
    return part(info.delay() - start, end - start);
  }

  private void decode(Frame frame, ByteBuffer samples) {
    if (decoder == null) {
      decoder = new FrameDecoder(header);
    }
    if (!decoder.decode(header, frame.bytes(), samples)) {
      in.warn(DAMAGED);
    }
  }
}
