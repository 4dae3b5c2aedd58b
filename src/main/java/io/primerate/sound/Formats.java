package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import io.primerate.PcmFormat;
import io.primerate.internal.plan.Limits;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Reads {@link AudioFormat}s as callers really write them, and says what is wrong with one. */
final class Formats {

  static final List<Encoding> ENCODINGS =
      List.of(
          Encoding.PCM_SIGNED,
          Encoding.PCM_UNSIGNED,
          Encoding.PCM_FLOAT,
          Encoding.ULAW,
          Encoding.ALAW);

  private Formats() {}

  /** Whether we read these samples ourselves, without a decoder. */
  static boolean isUncompressed(AudioFormat format) {
    return format.getEncoding() != null && ENCODINGS.contains(format.getEncoding());
  }

  /**
   * The target with every field filled in, from the source where it has none.
   *
   * @throws IllegalArgumentException if we cannot convert between the two
   */
  static AudioFormat resolve(AudioFormat target, AudioFormat source) {
    return resolve(target, source, source.getChannels());
  }

  /** The same, with these channels where the target names none. */
  static AudioFormat resolve(AudioFormat target, AudioFormat source, int usualChannels) {
    PcmFormat from = pcm(source);
    PcmFormat.Encoding coding = coding(target);
    float rate = orElse(target.getSampleRate(), source.getSampleRate());
    int channels = target.getChannels() == NOT_SPECIFIED ? usualChannels : target.getChannels();
    Limits.require(source.getSampleRate(), rate);
    Limits.requireChannels(channels);
    int bits = target.getSampleSizeInBits();
    // A target that was copied from the source often keeps a frame size that no longer fits.
    boolean stale = channels != from.channels() && target.getFrameSize() == from.frameSize();
    int frameSize = stale ? NOT_SPECIFIED : target.getFrameSize();
    if (bits == NOT_SPECIFIED && frameSize != NOT_SPECIFIED) {
      boolean sameBytes = frameSize * from.channels() == from.frameSize() * channels;
      bits = sameBytes ? from.bits() : frameSize / channels * Byte.SIZE;
    } else if (bits == NOT_SPECIFIED) {
      bits = inheritedBits(coding, from);
    }
    PcmFormat to = sized(PcmFormat.of(rate, channels, coding, bits), frameSize);
    return new AudioFormat(
        target.getEncoding(),
        rate,
        bits,
        channels,
        to.frameSize(),
        rate,
        target.isBigEndian(),
        target.properties());
  }

  static AudioFormat withProperties(AudioFormat format, Map<String, Object> properties) {
    return new AudioFormat(
        format.getEncoding(),
        format.getSampleRate(),
        format.getSampleSizeInBits(),
        format.getChannels(),
        format.getFrameSize(),
        format.getFrameRate(),
        format.isBigEndian(),
        properties);
  }

  static PcmFormat pcm(AudioFormat format) {
    PcmFormat tight =
        PcmFormat.of(
            format.getSampleRate(),
            format.getChannels(),
            coding(format),
            format.getSampleSizeInBits());
    return sized(tight, format.getFrameSize())
        .withOrder(format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static PcmFormat sized(PcmFormat format, int frameSize) {
    return frameSize == NOT_SPECIFIED ? format : format.withFrameSize(frameSize);
  }

  private static PcmFormat.Encoding coding(AudioFormat format) {
    if (!isUncompressed(format)) {
      throw new IllegalArgumentException(
          "the encoding " + format.getEncoding() + " is not one of " + ENCODINGS);
    }
    return PcmFormat.Encoding.valueOf(format.getEncoding().toString().replace("PCM_", ""));
  }

  /** The source's width where the coding has it; otherwise the narrowest that loses nothing. */
  private static int inheritedBits(PcmFormat.Encoding coding, PcmFormat source) {
    if (coding == PcmFormat.Encoding.FLOAT) {
      return Math.max(Float.SIZE, source.bits());
    } else if (isG711(coding)) {
      return Byte.SIZE;
    }
    return isG711(source.encoding()) ? Short.SIZE : Math.min(Integer.SIZE, source.bits());
  }

  private static boolean isG711(PcmFormat.Encoding coding) {
    return coding == PcmFormat.Encoding.ULAW || coding == PcmFormat.Encoding.ALAW;
  }

  private static float orElse(float rate, float fallback) {
    return rate == NOT_SPECIFIED ? fallback : rate;
  }
}
