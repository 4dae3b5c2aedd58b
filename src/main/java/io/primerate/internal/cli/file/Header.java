package io.primerate.internal.cli.file;

import io.primerate.Resampler;
import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/**
 * What a file says of its samples.
 *
 * @param channelMask WAV's speaker positions, or 0
 * @param dataBytes or {@link #UNKNOWN}
 */
record Header(AudioFormat format, int channelMask, long dataOffset, long dataBytes) {
  static final long UNKNOWN = -1;

  /** Programs that write to a pipe put a size close to 2^31 or 2^32 in place of the real one. */
  static boolean isPlaceholder(long size) {
    return (size >= 0x7F00_0000L && size <= 0x8000_0100L) || size >= 0xFF00_0000L;
  }

  /** A format from a header's fields, which may be anything. */
  static AudioFormat format(
      Encoding encoding, double rate, int bits, long channels, long frameSize, boolean bigEndian)
      throws IOException {
    if (channels < 1 || channels > Resampler.MAX_CHANNELS) {
      throw new IOException(
          "the header claims " + channels + " channels; the limit is " + Resampler.MAX_CHANNELS);
    }
    if (!(rate >= 1 && rate <= Integer.MAX_VALUE)) {
      throw new IOException("the header claims a sample rate of " + rate + " Hz");
    }
    long bytes = frameSize / channels;

    boolean fits =
        encoding.equals(Encoding.PCM_FLOAT)
            ? (bits == Float.SIZE || bits == Double.SIZE) && bits == bytes * Byte.SIZE
            : bits >= 1 && bits <= bytes * Byte.SIZE && bytes <= (isG711(encoding) ? 1 : 4);
    if (!fits || frameSize % channels != 0) {
      throw new IOException(
          "the header claims frames of "
              + frameSize
              + " bytes for "
              + channels
              + " channels of "
              + bits
              + " bits");
    }
    return new AudioFormat(
        encoding, (float) rate, bits, (int) channels, (int) frameSize, (float) rate, bigEndian);
  }

  static boolean isG711(Encoding encoding) {
    return encoding.equals(Encoding.ULAW) || encoding.equals(Encoding.ALAW);
  }
}
