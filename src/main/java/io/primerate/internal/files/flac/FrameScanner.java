package io.primerate.internal.files.flac;

import io.primerate.internal.files.io.ByteSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds and decodes the frames that have the right checksums, and passes over all else.
 *
 * <p>A frame does not state its length, so after a bad one the search goes on from its second byte.
 * Input that is full of false headers could thus be decoded again and again. To keep the time
 * linear, the work on bad frames has to be paid for with bytes that the search has passed, and no
 * header is tried while too much is unpaid. Ordinary damage stays far below that.
 */
final class FrameScanner {
  /** The bytes and samples of bad frames that one byte of input pays for. */
  private static final int WORK_PER_BYTE = 16;

  private static final int MOST_UNPAID_BYTES = 1 << 20;

  /** A good frame, which lies in the input from its start to just before its end. */
  record Frame(FrameHeader header, long start, long end) {}

  private final StreamInfo stream;
  private final BitReader in;
  private final FrameDecoder decoder;
  private long paidAt;

  /** Starts at the input's position, and reads ahead of its own. */
  FrameScanner(ByteSource bytes, StreamInfo stream) {
    this.stream = stream;
    in = new BitReader(bytes);
    decoder = new FrameDecoder(in);
  }

  long position() {
    return in.position();
  }

  void seek(long position) throws IOException {
    in.seek(position);
    paidAt = 0;
  }

  /** The samples of the frame that was just found. */
  long[][] channels() {
    return decoder.channels();
  }

  /** Whether the input ends here, or goes on with a tag, such as taggers append to any file. */
  boolean isAtEndOrTag() throws IOException {
    if (!in.startFrame()) {
      return true;
    }
    long letters = in.has(24) ? in.peek(24) : 0;
    return letters == lettersOf("TAG")
        || letters == lettersOf("ID3")
        || letters == lettersOf("APE");
  }

  private static int lettersOf(String name) {
    return name.charAt(0) << 16 | name.charAt(1) << 8 | name.charAt(2);
  }

  /** The next good frame that starts before a position, or null. */
  @Nullable Frame next(long limit) throws IOException {
    for (long start = in.position(); start < limit && in.startFrame(); start++) {
      if (in.has(FrameHeader.SYNC_BITS)
          && in.peek(FrameHeader.SYNC_BITS) == FrameHeader.SYNC
          && paidAt - start < MOST_UNPAID_BYTES) {
        Frame frame = tryFrame(start);
        if (frame != null) {
          return frame;
        }
      }
      in.seek(start + 1);
    }
    return null;
  }

  private @Nullable Frame tryFrame(long start) throws IOException {
    int samples = 0;
    try {
      FrameHeader header = FrameHeader.read(in, stream);
      samples = header.size() * header.channels();
      decoder.decode(header);
      return new Frame(header, start, in.position());
    } catch (BadFrame bad) {
      paidAt = Math.max(paidAt, start) + (in.position() - start + samples) / WORK_PER_BYTE;
      return null;
    }
  }
}
