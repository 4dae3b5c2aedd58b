package io.primerate.internal.files.flac.library;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.flac.FlacFormat;
import io.primerate.internal.files.flac.StreamInfo;
import io.primerate.internal.files.io.BlockStream;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.VorbisComments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kc7bfi.jflac.FLACDecoder;
import org.kc7bfi.jflac.FrameListener;
import org.kc7bfi.jflac.frame.Frame;

/**
 * Decodes FLAC with jFLAC. We read the metadata blocks ourselves, because jFLAC allocates whatever
 * size a damaged block claims.
 */
final class FlacStream extends BlockStream {
  static final int COMMENTS = 4;
  static final int PICTURE = 6;
  static final int LAST_BLOCK = 0x80;

  private static final int APPLICATION = 2;
  private static final int CUE_SHEET = 5;

  private final ReadContext in;
  private final PcmFormat format;
  private final long stated;
  private final FLACDecoder decoder;
  private ByteBuffer samples = ByteBuffer.allocate(0);
  private long frames;
  private boolean sawDamage;

  private FlacStream(ReadContext in, ByteBuffer block) throws IOException {
    this.in = in;
    StreamInfo info = new StreamInfo(block.getLong(StreamInfo.WORD_AT));
    format = info.format();
    stated = info.frames();
    if (format.bits() > FlacFormat.MOST_BITS) {
      throw new IOException(
          "its FLAC has " + format.bits() + " bits; the limit is " + FlacFormat.MOST_BITS);
    }
    // jFLAC fails on a length of 0, and stops once it reaches any other, so it is told the largest.
    block.putLong(StreamInfo.WORD_AT, info.word() | StreamInfo.MOST_FRAMES);
    Fields header =
        Fields.bigEndian()
            .tag("fLaC")
            .u32(LAST_BLOCK << 24 | StreamInfo.LENGTH)
            .put(Fields.take(block, StreamInfo.LENGTH));
    decoder =
        new FLACDecoder(
            new SequenceInputStream(new ByteArrayInputStream(header.bytes()), in.bytes()));
    decoder.readStreamInfo();
    decoder.addFrameListener(new Listener());
  }

  static DecodedAudio open(ReadContext in) throws IOException {
    int word = in.take(8).getInt(4);
    if ((word & Integer.MAX_VALUE) != StreamInfo.LENGTH) {
      throw new IOException("its FLAC header is damaged");
    }
    FlacStream stream = new FlacStream(in, in.take(StreamInfo.LENGTH));
    int channels = stream.format.channels();
    in.metadata().speakers(StreamInfo.speakers(channels));
    while (word >= 0) {
      word = in.take(4).getInt();
      readBlock(in, word >> 24 & ~LAST_BLOCK & 0xFF, word & 0xFF_FFFF);
    }
    in.metadata().speakers(Speakers.of(in.metadata().speakers(), channels));
    return new DecodedAudio(
        "flac",
        stream.format,
        false,
        stream.stated == 0 ? ByteSource.UNKNOWN : stream.stated,
        stream);
  }

  private static void readBlock(ReadContext in, int type, int size) throws IOException {
    long end = in.bytes().position() + size;
    if (type == COMMENTS) {
      in.readMetadata("the comments", size, VorbisComments::read);
    } else if (type == PICTURE) {
      in.readMetadata("a picture", size, VorbisComments::readPicture);
    } else if (type == CUE_SHEET || type == APPLICATION) {
      in.metadata().leaveUnread(type == CUE_SHEET ? "the cue sheet" : "an application's block");
    }
    in.skipTo(end);
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    Frame frame;
    try {
      frame = decoder.readNextFrame();
    } catch (RuntimeException damage) {
      sawDamage = true;
      return ByteBuffer.allocate(0);
    }
    if (frame == null) {
      in.warnIfShort(frames, stated);
      if (stated == 0 && sawDamage) {
        in.warn("truncated: the last frame is incomplete");
      }
      return null;
    } else if (frame.header.channels != format.channels()
        || frame.header.bitsPerSample != format.bits()
        || frame.header.sampleRate != format.rate()) {
      throw new IOException("its frames do not have the format that its header claims");
    } else if (sawDamage || decoder.getBadFrames() > 0) {
      in.warn("damaged: what could not be decoded is silence or missing");
      sawDamage = false;
    }
    frames += frame.header.blockSize;
    return interleave(frame.header.blockSize);
  }

  /**
   * Interleaves the decoded channels. Each sample is put as a whole int, whose spare bytes the next
   * sample overwrites.
   */
  private ByteBuffer interleave(int count) {
    int bytes = count * format.frameSize();
    if (bytes + Integer.BYTES > samples.capacity()) {
      samples = ByteBuffer.allocate(bytes + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
    samples.clear();
    int width = format.frameSize() / format.channels();
    int shift = Byte.SIZE * width - format.bits();
    int[][] planes = new int[format.channels()][];
    Arrays.setAll(planes, channel -> decoder.getChannelData()[channel].getOutput());
    for (int n = 0, at = 0; n < count; n++) {
      for (int[] plane : planes) {
        samples.putInt(at, plane[n] << shift);
        at += width;
      }
    }
    return samples.limit(bytes);
  }

  /** jFLAC goes on after damage, and only tells a listener. */
  private final class Listener implements FrameListener {
    @Override
    public void processError(String message) {
      sawDamage = true;
    }

    @Override
    public void processMetadata(org.kc7bfi.jflac.metadata.Metadata metadata) {}

    @Override
    public void processFrame(Frame frame) {}
  }
}
