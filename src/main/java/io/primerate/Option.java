package io.primerate;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The property keys, and how their values are read. */
enum Option {
  QUALITY,
  ALIASING,
  STRUCTURE,
  DITHER,
  PASSBAND,
  ATTENUATION,
  RIPPLE;

  static final String PREFIX = "primerate.";

  String key() {
    return PREFIX + spelling(this);
  }

  static Option forKey(String lowerCaseKey) {
    StringJoiner keys = new StringJoiner(", ");
    for (Option option : values()) {
      if (option.key().equals(lowerCaseKey)) {
        return option;
      }
      keys.add(option.key());
    }
    throw new IllegalArgumentException(
        "unknown option " + lowerCaseKey + "; the options are " + keys);
  }

  /** The typed value of a string or an object. */
  Object parse(@Nullable Object value) {
    String text = String.valueOf(value).trim();
    if (this == QUALITY) {
      return choice(text, Quality.values());
    } else if (this == ALIASING) {
      return choice(text, Aliasing.values());
    } else if (this == STRUCTURE) {
      return choice(text, Structure.values());
    } else if (this == DITHER) {
      return choice(text, Dither.values());
    } else if (this == PASSBAND) {
      return number(text, 0.05, 0.995, "a fraction of the lower Nyquist frequency");
    } else if (this == ATTENUATION) {
      return number(text, 20, 220, "decibels");
    }
    return number(text, 1e-7, 3, "decibels, peak to peak,");
  }

  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private Enum<?> choice(String text, Enum<?>[] choices) {
    StringJoiner names = new StringJoiner(", ");
    for (Enum<?> choice : choices) {
      if (spelling(choice).equalsIgnoreCase(text.replace('_', '-'))) {
        return choice;
      }
      names.add(spelling(choice));
    }
    throw refusal(text, "choose one of " + names);
  }

  private Double number(String text, double least, double most, String unit) {
    double number;
    try {
      number = Double.parseDouble(text);
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (!(number >= least && number <= most)) {
      throw refusal(text, "give " + unit + " from " + plain(least) + " to " + plain(most));
    }
    return number;
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private IllegalArgumentException refusal(String text, String advice) {
    return new IllegalArgumentException(key() + " cannot be \"" + text + "\"; " + advice);
  }
}
