package io.primerate.internal.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads 16000, 16k, 44.1k and 44.1kHz. */
final class RateConverter implements ITypeConverter<Double> {
  private static final Pattern RATE = Pattern.compile("(\\d{1,10}(?:\\.\\d+)?) ?(k?)(?:hz)?");

  @Override
  public Double convert(String text) {
    Matcher rate = RATE.matcher(text.trim().toLowerCase(Locale.ROOT));
    if (!rate.matches() || new BigDecimal(rate.group(1)).signum() == 0) {
      throw new TypeConversionException("'" + text + "' is not a rate such as 16000, 16k or 44.1k");
    }
    return new BigDecimal(rate.group(1)).movePointRight(3 * rate.group(2).length()).doubleValue();
  }
}
