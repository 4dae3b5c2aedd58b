package io.primerate.sound;

import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;

/**
 * The service that {@link AudioSystem} finds. It claims changes of rate only, and lists nothing for
 * a given source, so that file writers and same-rate conversions work as they do without it.
 */
public final class PrimerateProvider extends FormatConversionProvider {
  /** Does nothing, since {@link AudioSystem} makes a new provider for every call. */
  public PrimerateProvider() {}

  @Override
  public Encoding[] getSourceEncodings() {
    return Formats.ENCODINGS.toArray(new Encoding[0]);
  }

  @Override
  public Encoding[] getTargetEncodings() {
    return getSourceEncodings();
  }

  @Override
  public Encoding[] getTargetEncodings(AudioFormat sourceFormat) {
    Objects.requireNonNull(sourceFormat);
    return new Encoding[0];
  }

  @Override
  public AudioFormat[] getTargetFormats(Encoding targetEncoding, AudioFormat sourceFormat) {
    Objects.requireNonNull(targetEncoding);
    Objects.requireNonNull(sourceFormat);
    return new AudioFormat[0];
  }

  @Override
  public boolean isConversionSupported(AudioFormat targetFormat, AudioFormat sourceFormat) {
    if (!changesRate(targetFormat, sourceFormat)) {
      return false;
    }
    try {
      Formats.resolve(targetFormat, Decoders.decodedFormat(sourceFormat));
      return true;
    } catch (IllegalArgumentException unsupported) {
      return false;
    }
  }

  @Override
  public AudioInputStream getAudioInputStream(Encoding targetEncoding, AudioInputStream source) {
    Objects.requireNonNull(targetEncoding);
    Objects.requireNonNull(source);
    throw new IllegalArgumentException(
        "Primerate changes sample rates, and an encoding names none");
  }

  @Override
  public AudioInputStream getAudioInputStream(AudioFormat targetFormat, AudioInputStream source) {
    if (!changesRate(targetFormat, source.getFormat())) {
      // A rate that is wrong on both sides is the better cause to name.
      Formats.resolve(targetFormat, Decoders.decodedFormat(source.getFormat()));
      throw new IllegalArgumentException(
          "the sample rate does not change; Primerate.convert takes such a conversion");
    }
    return Primerate.convert(targetFormat, source);
  }

  private static boolean changesRate(AudioFormat target, AudioFormat source) {
    // Float.compare, so that a source rate of NaN is not a change that a decoder is asked about.
    return Float.compare(target.getSampleRate(), source.getSampleRate()) != 0
        && target.getSampleRate() != AudioSystem.NOT_SPECIFIED;
  }
}
