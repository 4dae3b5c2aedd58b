package io.primerate.internal.files.flac;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.DecodedAudio;
import java.io.IOException;

/**
 * The rate, channels, width and length of a FLAC, which its first block, STREAMINFO, packs into one
 * word of 64 bits.
 */
public record StreamInfo(long word) {
  /** The bytes of the block. */
  public static final int LENGTH = 34;

  /** The offset of the word in the block. */
  public static final int WORD_AT = 10;

  /** The most frames that it can count. */
  public static final long MOST_FRAMES = (1L << 36) - 1;

  /** The fields for a format and so many frames, where 0 says that the length is not known. */
  public static StreamInfo of(PcmFormat format, long frames) {
    long fields =
        ((long) format.rate() << 8) | ((format.channels() - 1) << 5) | (format.bits() - 1);
    return new StreamInfo(fields << 36 | (frames > MOST_FRAMES ? 0 : frames));
  }

  /** The format of the decoded samples. */
  public PcmFormat format() throws IOException {
    return DecodedAudio.format(
        PcmFormat.Encoding.SIGNED,
        (double) (word >>> 44),
        (int) (word >> 36 & 31) + 1,
        (word >> 41 & 7) + 1);
  }

  /** The length in frames, or 0 if it is not known. */
  public long frames() {
    return word & MOST_FRAMES;
  }

  /** The {@link Speakers} that so many channels have unless a comment names others. */
  public static int speakers(int channels) {
    return channels == 5
        ? 0x607
        : channels == 6 ? 0x60F : Speakers.of(Speakers.usual(channels), channels);
  }
}
