package io.primerate.internal.cli;

import io.primerate.file.Target;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an encoding by our name, Java Sound's or SoX's. */
final class EncodingConverter implements ITypeConverter<Target.Encoding> {
  static final String NAMES = "pcm, signed, unsigned, float, ulaw, alaw";

  @Override
  public Target.Encoding convert(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
      case "pcm" -> Target.Encoding.INTEGER;
      case "signed", "pcmsigned", "signedinteger" -> Target.Encoding.SIGNED;
      case "unsigned", "pcmunsigned", "unsignedinteger" -> Target.Encoding.UNSIGNED;
      case "float", "pcmfloat", "floatingpoint" -> Target.Encoding.FLOAT;
      case "ulaw", "mulaw" -> Target.Encoding.ULAW;
      case "alaw" -> Target.Encoding.ALAW;
      default -> throw new TypeConversionException("'" + text + "' is not one of " + NAMES);
    };
  }
}
