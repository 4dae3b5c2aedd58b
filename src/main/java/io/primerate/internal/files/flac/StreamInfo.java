package io.primerate.internal.files.flac;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.DecodedAudio;
import java.io.IOException;

/**
 * The rate, channels, width and length of a FLAC, which its first block, STREAMINFO, packs into one
 * word of 64 bits.
 *
 * @param length in samples of one channel, or 0 if it is not known
 */
record StreamInfo(int rate, int channels, int bits, long length) {
  /** The bytes of the block. */
  static final int BYTES = 34;

  private static final long LONGEST = (1L << 36) - 1;

  static StreamInfo of(long word) {
    return new StreamInfo(
        (int) (word >>> 44),
        (int) (word >> 41 & 7) + 1,
        (int) (word >> 36 & 31) + 1,
        word & LONGEST);
  }

  /** The word for the block. A length that it cannot hold is left unknown. */
  long word() {
    long fields = (long) rate << 8 | (channels - 1) << 5 | (bits - 1);
    return fields << 36 | (length > LONGEST ? 0 : length);
  }

  /** The format of the decoded samples. */
  PcmFormat format() throws IOException {
    return DecodedAudio.format(PcmFormat.Encoding.SIGNED, rate, bits, channels);
  }

  /** The {@link Speakers} that the channels have unless a comment names others. */
  int speakers() {
    return channels == 5
        ? 0x607
        : channels == 6 ? 0x60F : Speakers.of(Speakers.usual(channels), channels);
  }
}
