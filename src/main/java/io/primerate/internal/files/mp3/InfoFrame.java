package io.primerate.internal.files.mp3;

import io.primerate.internal.files.tags.Fields;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What an encoder states in a Xing or VBRI frame, which stands before the audio and holds none.
 *
 * @param frames the frames that follow, or 0 if it does not say
 * @param bytes the length of those and of this frame, or 0 if it does not say
 * @param delay the decoded samples that come before the audio
 * @param padding the decoded samples that come after it
 */
record InfoFrame(long frames, long bytes, int delay, int padding) {
  /** For audio without such a frame. */
  static final InfoFrame NONE = new InfoFrame(0, 0, 0, 0);

  /** The samples by which the output of any MP3 decoder lags, on top of the encoder's delay. */
  private static final int DECODER_DELAY = 529;

  private static final int XING = 0x5869_6E67;
  private static final int INFO = 0x496E_666F;
  private static final int VBRI = 0x5642_5249;
  private static final int VBRI_AT = 36;

  /** Null if this is a frame of audio. */
  static @Nullable InfoFrame of(MpegHeader header, byte[] frame) {
    if (header.layer() != 3) {
      return null;
    }
    ByteBuffer fields = ByteBuffer.wrap(frame);
    // Encoders disagree on whether a checksum moves the name.
    for (int body = MpegHeader.BYTES; body <= header.bodyAt(); body += 2) {
      int at = body + header.sideBytes();
      if (at + 16 <= frame.length && (fields.getInt(at) == XING || fields.getInt(at) == INFO)) {
        return ofXing(fields.position(at + 4));
      }
    }
    return frame.length >= VBRI_AT + 4 && fields.getInt(VBRI_AT) == VBRI ? NONE : null;
  }

  private static InfoFrame ofXing(ByteBuffer fields) {
    // The frames, the bytes, a table of 100 and the quality are each there if their bit is set.
    int present = fields.getInt();
    long frames = (present & 1) == 0 ? 0 : Integer.toUnsignedLong(fields.getInt());
    long bytes = (present & 2) == 0 ? 0 : Integer.toUnsignedLong(fields.getInt());
    int at = fields.position() + ((present & 4) == 0 ? 0 : 100) + ((present & 8) == 0 ? 0 : 4);
    String encoder = at + 24 > fields.limit() ? "" : Fields.takeName(fields.position(at), 4);
    if (!(encoder.equals("LAME") || encoder.startsWith("L3.") || encoder.startsWith("Lav"))) {
      return new InfoFrame(frames, bytes, 0, 0);
    }
    int both = fields.getInt(at + 20);
    int delay = (both >> 12 & 0xFFF) + DECODER_DELAY;
    return new InfoFrame(frames, bytes, delay, Math.max(0, (both & 0xFFF) - DECODER_DELAY));
  }
}
