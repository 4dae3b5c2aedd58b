package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import io.primerate.internal.pcm.Layout;
import io.primerate.internal.pcm.Layout.Coding;
import io.primerate.internal.plan.Limits;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Reads {@link AudioFormat}s as callers really write them, and says what is wrong with one. */
final class Formats {
  /** In the order of {@link #CODINGS}. */
  static final List<Encoding> ENCODINGS =
      List.of(
          Encoding.PCM_SIGNED,
          Encoding.PCM_UNSIGNED,
          Encoding.PCM_FLOAT,
          Encoding.ULAW,
          Encoding.ALAW);

  private static final List<Coding> CODINGS =
      List.of(Coding.SIGNED, Coding.UNSIGNED, Coding.FLOAT, Coding.ULAW, Coding.ALAW);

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
    Layout from = layout(source);
    Coding coding = coding(target);
    float rate = orElse(target.getSampleRate(), source.getSampleRate());
    int channels = target.getChannels() == NOT_SPECIFIED ? from.channels() : target.getChannels();
    Limits.require(source.getSampleRate(), rate, channels);
    int bits = target.getSampleSizeInBits();
    // A target that was copied from the source often keeps a frame size that no longer fits.
    boolean stale = channels != from.channels() && target.getFrameSize() == from.frameSize();
    int frameSize = stale ? NOT_SPECIFIED : target.getFrameSize();
    if (bits == NOT_SPECIFIED && frameSize != NOT_SPECIFIED) {
      bits = frameSize == from.bytes() * channels ? from.bits() : frameSize / channels * Byte.SIZE;
    } else if (bits == NOT_SPECIFIED) {
      bits = inheritedBits(coding, from);
    }
    Layout to = layout(coding, bits, frameSize, target.isBigEndian(), channels);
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

  static Layout layout(AudioFormat format) {
    Limits.requireChannels(format.getChannels());
    return layout(
        coding(format),
        format.getSampleSizeInBits(),
        format.getFrameSize(),
        format.isBigEndian(),
        format.getChannels());
  }

  private static Layout layout(
      Coding coding, int bits, int frameSize, boolean bigEndian, int channels) {
    int least = (bits + Byte.SIZE - 1) / Byte.SIZE;
    int most = least;
    if (coding == Coding.FLOAT) {
      requireBits(bits == Float.SIZE || bits == Double.SIZE, "float", "32 or 64", bits);
    } else if (isInteger(coding)) {
      requireBits(bits >= 1 && bits <= Integer.SIZE, "integer", "from 1 to 32", bits);
      most = Integer.BYTES;
    } else {
      requireBits(bits == Byte.SIZE, "mu-law and A-law", "8", bits);
    }
    int bytes = frameSize == NOT_SPECIFIED ? least : frameSize / channels;
    if (bytes < least
        || bytes > most
        || (frameSize != NOT_SPECIFIED && frameSize % channels != 0)) {
      throw new IllegalArgumentException(
          "a frame size of "
              + frameSize
              + " bytes does not fit "
              + channels
              + " channels of "
              + bits
              + " bits");
    }
    return new Layout(coding, bits, bytes, bigEndian, channels);
  }

  private static void requireBits(boolean valid, String kind, String choices, int bits) {
    if (!valid) {
      throw new IllegalArgumentException(kind + " samples have " + choices + " bits, not " + bits);
    }
  }

  private static Coding coding(AudioFormat format) {
    if (!isUncompressed(format)) {
      throw new IllegalArgumentException(
          "the encoding " + format.getEncoding() + " is not one of " + ENCODINGS);
    }
    return CODINGS.get(ENCODINGS.indexOf(format.getEncoding()));
  }

  /** The source's width where the coding has it; otherwise the narrowest that loses nothing. */
  private static int inheritedBits(Coding coding, Layout source) {
    if (coding == Coding.FLOAT) {
      return Math.max(Float.SIZE, source.bits());
    }
    return isInteger(coding) ? Math.min(Integer.SIZE, source.linearBits()) : Byte.SIZE;
  }

  private static boolean isInteger(Coding coding) {
    return coding == Coding.SIGNED || coding == Coding.UNSIGNED;
  }

  private static float orElse(float rate, float fallback) {
    return rate == NOT_SPECIFIED ? fallback : rate;
  }
}
