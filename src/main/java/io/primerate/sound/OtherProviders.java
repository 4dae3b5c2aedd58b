package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import io.primerate.internal.engine.plan.Limits;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Asks the other installed providers what they can do, and has them decode compressed sources. */
final class OtherProviders {
  /**
   * {@link AudioSystem} puts every question to us as well, so ours carry this property and we
   * decline them. A second copy of Primerate on the class path recognises it too.
   */
  private static final String ASKING = "io.primerate.asking";

  private static final int[] USUAL_BITS = {16, 24, 32, 8};

  private OtherProviders() {}

  static boolean isOurQuestion(AudioFormat target) {
    return target.getProperty(ASKING) != null;
  }

  static boolean convert(AudioFormat target, AudioFormat source) {
    return AudioSystem.isConversionSupported(asQuestion(target), source);
  }

  /**
   * The format in which a source will reach us: the same object unless a decoder comes first. A
   * decoder is only asked for the source's own rate and channels; see {@link
   * ProviderFaults#decodesFaithfully}.
   *
   * @throws IllegalArgumentException if nobody decodes it
   */
  static AudioFormat decodedFormat(AudioFormat source) {
    boolean uncompressed = Formats.isUncompressed(source);
    // Without a frame size, the format may describe a file and not the bytes that are read from it.
    // ffsampledsp calls a stream G.711 that it has already expanded to 16 bits.
    if (uncompressed && source.getFrameSize() != NOT_SPECIFIED) {
      return source;
    }
    // A lossless decoder only offers the width that was stored.
    int stored = Formats.isG711(source) ? Short.SIZE : source.getSampleSizeInBits();
    // A provider that would only swap the bytes of plain samples is no decoder.
    boolean[] orders =
        uncompressed ? new boolean[] {source.isBigEndian()} : new boolean[] {false, true};
    for (int k = stored == NOT_SPECIFIED ? 0 : -1; k < USUAL_BITS.length; k++) {
      for (boolean bigEndian : orders) {
        int bits = k < 0 ? stored : USUAL_BITS[k];
        AudioFormat pcm =
            new AudioFormat(source.getSampleRate(), bits, source.getChannels(), true, bigEndian);
        if (convert(pcm, source)) {
          return pcm;
        }
      }
    }
    if (uncompressed) {
      return source;
    }
    throw Limits.refusal(
        "no installed provider decodes %s with %s channels at %s Hz",
        source.getEncoding(), source.getChannels(), source.getSampleRate());
  }

  /** The source in its {@link #decodedFormat}. */
  @SuppressWarnings("ReferenceEquality")
  static AudioInputStream decode(AudioInputStream source, AudioFormat decodedFormat) {
    return decodedFormat == source.getFormat()
        ? source
        : AudioSystem.getAudioInputStream(asQuestion(decodedFormat), source);
  }

  private static AudioFormat asQuestion(AudioFormat target) {
    return Formats.with(target, ASKING, true);
  }
}
