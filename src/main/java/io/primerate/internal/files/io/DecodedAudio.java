package io.primerate.internal.files.io;

import io.primerate.PcmFormat;
import io.primerate.Resampler;
import java.io.IOException;
import java.io.InputStream;

/**
 * The audio of an input, ready to be read.
 *
 * @param encoding how the file stores it, in one word
 * @param format of the bytes in {@code samples}
 * @param lossy whether the file has no sample width of its own
 * @param frames as many as are expected, or {@link ByteSource#UNKNOWN}
 * @param claimedFrames the same, or else what the header of a pipe says, which cannot be checked
 * @param samples whose {@code skip} is exact
 */
public record DecodedAudio(
    String encoding,
    PcmFormat format,
    boolean lossy,
    long frames,
    long claimedFrames,
    InputStream samples) {
  /** Audio of whose length nothing more is known than {@code frames}. */
  public DecodedAudio(
      String encoding, PcmFormat format, boolean lossy, long frames, InputStream samples) {
    this(encoding, format, lossy, frames, frames, samples);
  }

  /** The audio of a file whose samples need no decoder. */
  public static DecodedAudio uncompressed(PcmFormat format, SampleData data) {
    long frames = data.length() < 0 ? ByteSource.UNKNOWN : data.length() / format.frameSize();
    long claimed = frames < 0 && data.claimed() > 0 ? data.claimed() / format.frameSize() : frames;
    return new DecodedAudio(nameOf(format.encoding()), format, false, frames, claimed, data);
  }

  private static String nameOf(PcmFormat.Encoding encoding) {
    return switch (encoding) {
      case SIGNED -> "signed";
      case UNSIGNED -> "unsigned";
      case FLOAT -> "float";
      case ULAW -> "ulaw";
      case ALAW -> "alaw";
    };
  }

  /** Checks the fields of a header, which may hold anything, and makes a format of them. */
  public static PcmFormat format(PcmFormat.Encoding encoding, double rate, int bits, long channels)
      throws IOException {
    if (channels < 1 || channels > Resampler.MAX_CHANNELS) {
      throw new IOException(
          "the header claims " + channels + " channels; the limit is " + Resampler.MAX_CHANNELS);
    }
    if (!(rate >= 1 && rate <= Integer.MAX_VALUE)) {
      throw new IOException("the header claims a sample rate of " + rate + " Hz");
    }
    try {
      // The rate is rounded to a float as in Java Sound, so that a file and a stream of it are
      // converted alike.
      return PcmFormat.of((float) rate, (int) channels, encoding, bits);
    } catch (IllegalArgumentException e) {
      throw new IOException("the header claims a width that cannot be: " + e.getMessage(), e);
    }
  }

  /** Whether samples are mu-law or A-law. */
  public static boolean isG711(PcmFormat.Encoding encoding) {
    return encoding == PcmFormat.Encoding.ULAW || encoding == PcmFormat.Encoding.ALAW;
  }
}
