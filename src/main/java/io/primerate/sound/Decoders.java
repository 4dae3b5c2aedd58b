package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * Has other providers decode compressed sources. They are asked for the source's own rate and
 * channels only, since some claim any rate and merely relabel the samples. We do not claim such a
 * request, so it cannot come back to us.
 */
final class Decoders {
  private static final int[] USUAL_BITS = {16, 24, 32, 8};

  private Decoders() {}

  /**
   * The format in which a source will reach us.
   *
   * @throws IllegalArgumentException if nobody decodes it
   */
  static AudioFormat decodedFormat(AudioFormat source) {
    if (Formats.isUncompressed(source)) {
      return source;
    }
    // A lossless decoder only offers the width that was stored.
    if (source.getSampleSizeInBits() != NOT_SPECIFIED) {
      AudioFormat stored = pcm(source, source.getSampleSizeInBits());
      if (AudioSystem.isConversionSupported(stored, source)) {
        return stored;
      }
    }
    for (int bits : USUAL_BITS) {
      if (AudioSystem.isConversionSupported(pcm(source, bits), source)) {
        return pcm(source, bits);
      }
    }
    throw new IllegalArgumentException(
        "no installed provider decodes "
            + source.getEncoding()
            + " with "
            + source.getChannels()
            + " channels at "
            + source.getSampleRate()
            + " Hz");
  }

  static AudioInputStream decode(AudioInputStream source) {
    if (Formats.isUncompressed(source.getFormat())) {
      return source;
    }
    AudioFormat asked = decodedFormat(source.getFormat());
    AudioInputStream decoded = AudioSystem.getAudioInputStream(asked, source);
    if (asked.getSampleSizeInBits() == Byte.SIZE
        && decoded.getClass().getName().startsWith("org.jflac.")) {
      // Whatever it is asked for, jflac gives 8-bit samples unsigned.
      AudioFormat real =
          new AudioFormat(asked.getSampleRate(), Byte.SIZE, asked.getChannels(), false, false);
      return new AudioInputStream(decoded, real, decoded.getFrameLength());
    }
    return decoded;
  }

  private static AudioFormat pcm(AudioFormat source, int bits) {
    return new AudioFormat(source.getSampleRate(), bits, source.getChannels(), true, false);
  }
}
