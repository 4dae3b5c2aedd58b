package io.primerate.internal.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time: 90, 1.5, 1:30, 1:02:03.5, 250ms, 90s, 10m or 2h. */
final class TimeConverter implements ITypeConverter<Duration> {
  private static final String NUMBER = "(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)";

  @Override
  public Duration convert(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    Matcher withUnit = Pattern.compile(NUMBER + "(ms|s|m|min|h|)").matcher(word);
    BigDecimal seconds = BigDecimal.ZERO;
    if (withUnit.matches()) {
      seconds = new BigDecimal(withUnit.group(1)).multiply(secondsIn(withUnit.group(2)));
    } else if (word.matches("\\d{1,9}(:[0-5]?\\d){1,2}(\\.\\d*)?")) {
      for (String field : word.split(":", -1)) {
        seconds = seconds.multiply(BigDecimal.valueOf(60)).add(new BigDecimal(field));
      }
    } else {
      throw new TypeConversionException(
          "'" + text + "' is not a time such as 1.5 (seconds), 1:30, 250ms or 2h");
    }
    BigDecimal nanos = seconds.remainder(BigDecimal.ONE).movePointRight(9);
    return Duration.ofSeconds(
        seconds.longValue(), nanos.setScale(0, RoundingMode.HALF_UP).longValue());
  }

  private static BigDecimal secondsIn(String unit) {
    return switch (unit) {
      case "ms" -> BigDecimal.valueOf(1, 3);
      case "m", "min" -> BigDecimal.valueOf(60);
      case "h" -> BigDecimal.valueOf(3600);
      default -> BigDecimal.ONE;
    };
  }
}
