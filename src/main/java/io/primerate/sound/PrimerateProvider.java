package io.primerate.sound;

import io.primerate.ResamplerOptions;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;

/**
 * The service that {@link AudioSystem} finds. It claims changes of rate, and at an unchanged rate
 * what no other provider does properly. It lists nothing for a given source, so that file writers
 * and conversions to a bare encoding work as they do without it.
 */
public final class PrimerateProvider extends FormatConversionProvider {
  /** Does nothing, since {@link AudioSystem} makes a new provider for every call. */
  public PrimerateProvider() {}

  @Override
  public Encoding[] getSourceEncodings() {
    return Formats.ENCODINGS.toArray(new Encoding[0]);
  }

  /**
   * {@inheritDoc} {@link AudioSystem} offers these for conversions that name an encoding alone,
   * which we leave to others. So this is the one encoding that the JDK makes from all of ours.
   */
  @Override
  public Encoding[] getTargetEncodings() {
    return new Encoding[] {Encoding.PCM_SIGNED};
  }

  @Override
  public boolean isTargetEncodingSupported(Encoding targetEncoding) {
    return Formats.ENCODINGS.contains(Objects.requireNonNull(targetEncoding));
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
    Objects.requireNonNull(sourceFormat);
    try {
      return !OtherProviders.isOurQuestion(targetFormat) && isOurs(targetFormat, sourceFormat);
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
    if (!isOurs(Objects.requireNonNull(targetFormat), source.getFormat())) {
      throw new IllegalArgumentException(
          "this conversion is left to another provider; Primerate.convert takes it all the same");
    }
    return Primerate.convert(targetFormat, source);
  }

  /**
   * Whether a conversion should be ours.
   *
   * @throws IllegalArgumentException if it cannot be, naming the cause
   */
  private static boolean isOurs(AudioFormat target, AudioFormat source) {
    AudioFormat decoded = OtherProviders.decodedFormat(source);
    AudioFormat resolved = Formats.resolve(target, decoded, source, optionsForChannels(target));
    boolean changesRate = resolved.getSampleRate() != decoded.getSampleRate();
    // The JDK's converter takes a rate of NOT_SPECIFIED for -1 Hz, and never returns from a read.
    boolean hasNoRate = target.getSampleRate() == AudioSystem.NOT_SPECIFIED;
    boolean better =
        Formats.isUncompressed(source)
            ? hasNoRate || (changesRate && !asksForSteps(target))
            : changesRate || !ProviderFaults.decodesFaithfully(decoded, resolved);
    return better || asksForLevels(target) || !OtherProviders.convert(target, source);
  }

  /** A wrong option must not make us decline, or the caller would never hear what is wrong. */
  private static ResamplerOptions optionsForChannels(AudioFormat target) {
    try {
      return target.getChannels() == AudioSystem.NOT_SPECIFIED
          ? Formats.options(target)
          : ResamplerOptions.defaults();
    } catch (IllegalArgumentException reportedOnConversion) {
      return ResamplerOptions.defaults();
    }
  }

  /**
   * Only the target's own properties count here. The JDK's writers ask for conversions too, and a
   * system property would then be applied twice.
   */
  private static boolean asksForLevels(AudioFormat target) {
    for (String key : target.properties().keySet()) {
      if ("primerate.gain".equalsIgnoreCase(key) || "primerate.mix".equalsIgnoreCase(key)) {
        return true;
      }
    }
    return false;
  }

  /** The JDK's converter then repeats samples, which is an effect that a filter would spoil. */
  private static boolean asksForSteps(AudioFormat target) {
    return target.getProperty("interpolation") instanceof String kind
        && kind.equalsIgnoreCase("point");
  }
}
