package io.primerate.internal.files.io;

import io.primerate.ByteResampler;
import io.primerate.PcmFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether the bytes after a file's stated end are more of its audio. A recorder that crashed
 * and a program that appended something leave the same header, so only the bytes can tell.
 */
final class Continuation {
  /** Samples whose mean step is below this share of full scale are too smooth for other data. */
  private static final double SMOOTH = 0.15;

  /** Rougher samples are still audio if those before the end were nearly as rough. */
  private static final double ROUGHER = 2;

  private Continuation() {}

  /**
   * Whether {@code after} is audio like {@code before}. Both start with a whole frame.
   *
   * @param format null for compressed audio, of which we only know that it is not text
   */
  static boolean isAudio(@Nullable PcmFormat format, ByteBuffer before, ByteBuffer after) {
    if (isText(after) && !isText(before)) {
      return false;
    }
    return format == null
        || meanStep(format, after) <= Math.max(SMOOTH, ROUGHER * meanStep(format, before));
  }

  private static boolean isText(ByteBuffer bytes) {
    int letters = 0;
    for (int at = bytes.position(); at < bytes.limit(); at++) {
      byte letter = bytes.get(at);
      letters += (letter >= ' ' && letter <= '~') || Character.isWhitespace(letter) ? 1 : 0;
    }
    return letters > 0.95 * bytes.remaining();
  }

  /** The mean distance from one sample of a channel to the next. */
  private static double meanStep(PcmFormat format, ByteBuffer bytes) {
    int channels = format.channels();
    ByteResampler decoder =
        ByteResampler.create(
            format, PcmFormat.of(format.rate(), channels, PcmFormat.Encoding.FLOAT, Double.SIZE));
    decoder.push(bytes.duplicate());
    decoder.flush();
    ByteBuffer decoded = ByteBuffer.allocate((int) decoder.available());
    decoder.pull(decoded);
    DoubleBuffer samples = decoded.flip().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    double sum = 0;
    for (int at = channels; at < samples.limit(); at++) {
      sum += Math.abs(samples.get(at) - samples.get(at - channels));
    }
    return sum / Math.max(1, samples.limit() - channels);
  }
}
