package io.primerate.internal.files.mp3;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Id3Reader;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The frames of an MP3, without the tags and the junk around them. */
public final class MpegFrames {
  /** The most junk before the first frame. */
  private static final int SEARCH_BYTES = 1 << 14;

  /**
   * So many valid frames in a row are taken as proof of MP3, since other bytes would not look like
   * that by chance.
   */
  private static final int CONFIRMING_FRAMES = 3;

  /**
   * Bytes at the end that are not MP3 get a warning from this length on. Fewer may be a tag that we
   * do not know.
   */
  private static final int NOTABLE_BYTES = 4096;

  /** The samples by which the output of any MP3 decoder lags, on top of the encoder's delay. */
  private static final int DECODER_DELAY = 529;

  private final ReadContext in;
  private final ByteSource bytes;
  private final MpegHeader first;
  private long statedFrames;
  private long delay;
  private long padding;

  /**
   * Moves to the first frame of audio. On the way it reads the Xing frame, if there is one, in
   * which an encoder states the length, its delay and its padding.
   */
  public MpegFrames(ReadContext in) throws IOException {
    this.in = in;
    bytes = in.bytes();
    bytes.seek(bytes.position() + Math.max(0, firstFrame(bytes)));
    first = headerAt(bytes, 0);
    if (first.layer() == 3 && readInfoFrame(bytes.peek(first.bytes()))) {
      bytes.seek(bytes.position() + first.bytes());
    }
  }

  static boolean startSoon(ByteSource bytes) throws IOException {
    return firstFrame(bytes) >= 0;
  }

  /**
   * Whether a file starts with more frames than raw samples would imitate by chance. A pipe is not
   * asked, since its writer may be waiting for our output.
   */
  static boolean startForCertain(ByteSource bytes) throws IOException {
    return bytes.canSeek() && startsRun(bytes, 0, 4 * CONFIRMING_FRAMES, false);
  }

  private static int firstFrame(ByteSource bytes) throws IOException {
    for (int offset = 0;
        offset < SEARCH_BYTES && bytes.peek(offset + 1).remaining() > offset;
        offset++) {
      if (startsRun(bytes, offset, CONFIRMING_FRAMES, offset == 0)) {
        return offset;
      }
    }
    return -1;
  }

  private static MpegHeader headerAt(ByteSource bytes, int offset) throws IOException {
    ByteBuffer next = bytes.peek(offset + Integer.BYTES);
    return new MpegHeader(next.remaining() < offset + Integer.BYTES ? 0 : next.getInt(offset));
  }

  /**
   * Whether so many matching frames start at this offset. With {@code mayEnd}, fewer are enough if
   * nothing but an ID3v1 tag follows them.
   */
  private static boolean startsRun(ByteSource bytes, int offset, int frames, boolean mayEnd)
      throws IOException {
    MpegHeader header = headerAt(bytes, offset);
    int at = offset;
    for (int seen = 0; seen < frames; seen++) {
      MpegHeader next = headerAt(bytes, at);
      if (!header.isValid() || !header.matches(next)) {
        int rest =
            seen > 0 && mayEnd ? bytes.peek(at + 2 * Id3Reader.VERSION_1).remaining() - at : -1;
        return rest == 0 || rest == Id3Reader.VERSION_1;
      }
      at += next.bytes();
    }
    return true;
  }

  /** Reads a Xing or VBRI frame, and tells whether this is one. */
  private boolean readInfoFrame(ByteBuffer frame) {
    String text = Fields.takeName(frame, frame.remaining());
    int at = first.xingHeaderAt();
    if (!(text.startsWith("Xing", at) || text.startsWith("Info", at)) || text.length() < at + 12) {
      return text.startsWith("VBRI", 36);
    }
    int fields = frame.getInt(at + 4);
    statedFrames = (fields & 1) == 0 ? 0 : Integer.toUnsignedLong(frame.getInt(at + 8));
    // The frames, the bytes, a table of 100 and the quality are each there if their bit is set.
    at += 8 + 4 * Integer.bitCount(fields & 0b1011) + 25 * (fields & 0b100);
    if ((text.startsWith("LAME", at) || text.startsWith("Lav", at)) && text.length() >= at + 24) {
      int both = frame.getInt(at + 20);
      delay = (both >> 12 & 0xFFFL) + DECODER_DELAY;
      padding = Math.max(0, (both & 0xFFF) - DECODER_DELAY);
    }
    return true;
  }

  /** The header that all frames match. */
  public MpegHeader header() {
    return first;
  }

  /** The decoded samples that come before the audio. */
  public long delay() {
    return delay;
  }

  /** The decoded samples that the encoder has made, or 0 if it does not say. */
  public long statedEnd() {
    return statedFrames * first.samples();
  }

  /** How many of the samples up to {@link #statedEnd} are padding after the audio. */
  public long padding() {
    return padding;
  }

  /** The next frame, or null at the end. */
  public byte @Nullable [] next() throws IOException {
    long junk = 0;
    for (boolean inStep = true; bytes.peek(1).hasRemaining(); inStep = false) {
      MpegHeader header = headerAt(bytes, 0);
      if ((inStep && first.matches(header)) || startsRun(bytes, 0, CONFIRMING_FRAMES, junk == 0)) {
        if (junk > 0) {
          in.warn("damaged: bytes that are no MP3 were passed over");
        }
        return frame(header);
      } else if (!in.readTrailingTag() && bytes.read() != 0) {
        junk++;
      }
    }
    if (junk >= NOTABLE_BYTES) {
      in.warn("damaged: its end is no MP3, and was left out");
    }
    return null;
  }

  private byte @Nullable [] frame(MpegHeader header) throws IOException {
    if (!first.matches(header)) {
      throw new IOException("its sample rate or its channels change on the way");
    }
    byte[] frame = bytes.readNBytes(header.bytes());
    if (frame.length < header.bytes()) {
      if (statedFrames == 0) {
        in.warn("truncated: the last frame is incomplete");
      }
      return null;
    }
    return frame;
  }
}
