package io.primerate.internal.cli;

import java.util.Locale;
import javax.sound.sampled.AudioFormat.Encoding;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an encoding by our name, Java Sound's or SoX's. */
final class EncodingConverter implements ITypeConverter<Encoding> {
  /** Integers, with or without a sign as the container has them. */
  static final Encoding PCM = new Encoding("PCM");

  static final String NAMES = "pcm, signed, unsigned, float, ulaw, alaw";

  @Override
  public Encoding convert(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
      case "pcm" -> PCM;
      case "signed", "pcmsigned", "signedinteger" -> Encoding.PCM_SIGNED;
      case "unsigned", "pcmunsigned", "unsignedinteger" -> Encoding.PCM_UNSIGNED;
      case "float", "pcmfloat", "floatingpoint" -> Encoding.PCM_FLOAT;
      case "ulaw", "mulaw" -> Encoding.ULAW;
      case "alaw" -> Encoding.ALAW;
      default -> throw new TypeConversionException("'" + text + "' is not one of " + NAMES);
    };
  }
}
