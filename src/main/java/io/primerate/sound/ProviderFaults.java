package io.primerate.sound;

import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;

/** Everything that we know other providers to get wrong. */
final class ProviderFaults {
  /**
   * The JDK's G.711 encoders round a request down to two frames, and so answer a request for one
   * with 0. A source that gave nothing is next asked for this many, as the JDK's converter always
   * asks.
   */
  static final int SAFE_REQUEST_FRAMES = 512;

  private static final String JFLAC = "org.jflac.";
  private static final String FFSAMPLEDSP = "com.tagtraum.ffsampledsp.";

  /** Not the whole package, which shading would rename along with our own copy of that library. */
  private static final String JAVASOUND_FLAC = ".kc7bfi.jflac.";

  private ProviderFaults() {}

  /**
   * Whether a decoder can be trusted with a target at the source's own rate. Asked for other
   * channels or another width, mp3spi says yes, and then leaves a channel silent or throws. Asked
   * for another rate, it and javasound-aac say yes and keep the old one.
   */
  static boolean decodesFaithfully(AudioFormat decoded, AudioFormat target) {
    return decoded.getChannels() == target.getChannels()
        && decoded.getSampleSizeInBits() == target.getSampleSizeInBits();
  }

  /** Both FLAC decoders and ffsampledsp's files give 8-bit samples unsigned, labelled as signed. */
  static AudioFormat realFormat(AudioInputStream stream) {
    AudioFormat format = stream.getFormat();
    boolean mislabels =
        comesFrom(JFLAC, stream)
            || comesFrom(JAVASOUND_FLAC, stream)
            || (comesFrom(FFSAMPLEDSP, stream) && !OtherProviders.isOurQuestion(format));
    if (mislabels
        && format.getSampleSizeInBits() == Byte.SIZE
        && Encoding.PCM_SIGNED.equals(format.getEncoding())) {
      return new AudioFormat(format.getSampleRate(), Byte.SIZE, format.getChannels(), false, false);
    }
    return format;
  }

  /** javasound-flac declares the bytes of the compressed file as the number of frames. */
  static boolean misstatesLength(AudioInputStream stream) {
    return comesFrom(JAVASOUND_FLAC, stream);
  }

  /**
   * Whether this may come from the JDK's reader of float or of extensible WAV. Their {@code
   * available} repeats the header, whatever the file holds or the network has delivered.
   */
  static boolean mayInventAvailable(Source source) {
    AudioFormat format = source.stream().getFormat();
    return !source.markSupported()
        && (Encoding.PCM_FLOAT.equals(format.getEncoding())
            || format.getProperty("validBitsPerSample") != null);
  }

  /** A shaded copy of a library has a prefix before its package. */
  private static boolean comesFrom(String library, AudioInputStream stream) {
    return stream.getClass().getName().contains(library);
  }
}
