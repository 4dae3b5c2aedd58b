package io.primerate.internal.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads 16000, 16k, 44.1k and 44.1kHz. */
final class RateConverter implements ITypeConverter<Double> {
  private static final Pattern RATE = Pattern.compile("(\\d{1,10}(?:\\.\\d+)?) ?(k?)(?:hz)?");
  private static final List<String> USUAL_KILOHERTZ =
      List.of(
          "8", "11.025", "12", "16", "22.05", "24", "32", "44.1", "48", "64", "88.2", "96", "176.4",
          "192", "352.8", "384");

  @Override
  public Double convert(String text) {
    Matcher rate = RATE.matcher(text.trim().toLowerCase(Locale.ROOT));
    if (!rate.matches() || new BigDecimal(rate.group(1)).signum() == 0) {
      throw new TypeConversionException("'" + text + "' is not a rate such as 16000, 16k or 44.1k");
    }
    return new BigDecimal(rate.group(1)).movePointRight(3 * rate.group(2).length()).doubleValue();
  }

  static boolean isRate(String text) {
    return RATE.matcher(text.toLowerCase(Locale.ROOT)).matches();
  }

  /** The usual rate that a bare number such as 16 or 44 stands for, or else the text itself. */
  static String meantBy(String text) {
    if (text.trim().matches("\\d+(\\.\\d+)?")) {
      double number = Double.parseDouble(text);
      for (String usual : USUAL_KILOHERTZ) {
        double kilohertz = Double.parseDouble(usual);
        if (number == kilohertz || number == Math.floor(kilohertz)) {
          return usual + "k";
        }
      }
    }
    return text;
  }

  /**
   * Reads the rate of an audio file. It refuses a bare 16 or 44.1, which almost always means
   * kilohertz.
   */
  static final class OfAudio implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      String meant = meantBy(text);
      if (!meant.equals(text)) {
        throw new TypeConversionException(
            "did you mean " + meant + "? For " + text + " Hz, write " + text + "Hz");
      }
      return new RateConverter().convert(text);
    }
  }
}
