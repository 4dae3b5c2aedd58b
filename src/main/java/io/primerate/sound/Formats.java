package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.engine.plan.Limits;
import java.nio.ByteOrder;
import java.util.HashMap;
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

  /** Our name for each of those. */
  private static final List<PcmFormat.Encoding> CODINGS =
      List.of(
          PcmFormat.Encoding.SIGNED,
          PcmFormat.Encoding.UNSIGNED,
          PcmFormat.Encoding.FLOAT,
          PcmFormat.Encoding.ULAW,
          PcmFormat.Encoding.ALAW);

  private Formats() {}

  /** Whether this is an encoding that we read and write ourselves. */
  static boolean isUncompressed(AudioFormat format) {
    return format.getEncoding() != null && ENCODINGS.contains(format.getEncoding());
  }

  /**
   * The target with every field filled in, from the source where it has none.
   *
   * @param stored the source before any decoder, from which the target may have copied fields
   * @param options whose mix gives the channels where the target names none
   * @throws IllegalArgumentException if we cannot convert between the two
   */
  static AudioFormat resolve(
      AudioFormat target, AudioFormat source, AudioFormat stored, ResamplerOptions options) {
    float rate = orElse(target.getSampleRate(), source.getSampleRate());
    Limits.require(source.getSampleRate(), rate);
    PcmFormat from = pcm(source);
    PcmFormat.Encoding coding = coding(target);
    int channels = target.getChannels();
    channels = channels == NOT_SPECIFIED ? options.outputChannels(from.channels()) : channels;
    Limits.requireChannels(channels);
    int bits = target.getSampleSizeInBits();
    int frameSize = target.getFrameSize();
    if (hasStaleFrameSize(target, channels, from, stored)) {
      boolean sameSamples = coding == from.encoding() && (bits == from.bits() || bits < 0);
      frameSize = sameSamples ? from.frameSize() / from.channels() * channels : NOT_SPECIFIED;
    }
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

  /** Whether a target has copied the source's frame size, although its own frames differ. */
  private static boolean hasStaleFrameSize(
      AudioFormat target, int channels, PcmFormat from, AudioFormat stored) {
    int frameSize = target.getFrameSize();
    int bits = target.getSampleSizeInBits();
    if (frameSize == NOT_SPECIFIED) {
      return false;
    } else if (!isUncompressed(stored) && frameSize == stored.getFrameSize()) {
      // vorbisspi, for one, gives every file a frame size of 1.
      return true;
    } else if (frameSize != from.frameSize()) {
      return false;
    }
    boolean tooSmall = frameSize * Byte.SIZE < bits * channels;
    // Programs do ask for 20 or 24 bits in four bytes, but hardly for 8 or 16 in more than needed.
    boolean padded = bits > Short.SIZE && frameSize == Integer.BYTES * channels;
    return tooSmall || (channels != from.channels() && !padded);
  }

  /** The options of the system, overridden by a target's own properties. */
  static ResamplerOptions options(AudioFormat target) {
    Map<String, Object> own = target.properties();
    return ResamplerOptions.defaults().withSystemProperties().withProperties(own);
  }

  /** The same format with one more property. */
  static AudioFormat with(AudioFormat format, String key, Object value) {
    Map<String, Object> properties = new HashMap<>(format.properties());
    properties.put(key, value);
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
    int index = format.getEncoding() == null ? -1 : ENCODINGS.indexOf(format.getEncoding());
    if (index < 0) {
      throw new IllegalArgumentException(
          "the encoding " + format.getEncoding() + " is not one of " + ENCODINGS);
    }
    return CODINGS.get(index);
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

  static boolean isG711(AudioFormat format) {
    return isUncompressed(format) && isG711(coding(format));
  }

  private static boolean isG711(PcmFormat.Encoding coding) {
    return coding == PcmFormat.Encoding.ULAW || coding == PcmFormat.Encoding.ALAW;
  }

  private static float orElse(float rate, float fallback) {
    return rate == NOT_SPECIFIED ? fallback : rate;
  }
}
