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
  RIPPLE,
  GAIN,
  MIX,
  EDGES,
  PHASE,
  DELAY,
  BLOCKS;

  static final String PREFIX = "primerate.";

  String key() {
    return PREFIX + spelling(this);
  }

  static @Nullable Option named(String key) {
    for (Option option : values()) {
      if (option.key().equalsIgnoreCase(key)) {
        return option;
      }
    }
    return null;
  }

  static Option forKey(String lowerCaseKey) {
    Option named = named(lowerCaseKey);
    if (named != null) {
      return named;
    }
    StringJoiner keys = new StringJoiner(", ");
    for (Option option : values()) {
      keys.add(option.key());
    }
    throw new IllegalArgumentException(
        "unknown option " + lowerCaseKey + "; the options are " + keys);
  }

  /** The typed value of a string or an object. */
  Object parse(@Nullable Object value) {
    String text =
        value instanceof double[][] rows ? MixMatrix.text(rows) : String.valueOf(value).trim();
    return switch (this) {
      case QUALITY -> choice(text, Quality.values());
      case ALIASING -> choice(text, Aliasing.values());
      case STRUCTURE -> choice(text, Structure.values());
      case DITHER -> choice(text, Dither.values());
      case EDGES -> choice(text, Edges.values());
      case PHASE -> choice(text, Phase.values());
      case DELAY -> choice(text, Delay.values());
      case BLOCKS -> choice(text, Blocks.values());
      case MIX -> matrix(text);
      case GAIN -> number(text, -120, 120, "decibels");
      case PASSBAND -> number(text, 0.05, 0.995, "a fraction of the lower Nyquist frequency");
      case ATTENUATION -> number(text, 20, 220, "decibels");
      case RIPPLE -> number(text, 1e-7, 3, "decibels, peak to peak,");
    };
  }

  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The choices are typed as objects, or verifying this class would load every enum. */
  private Object choice(String text, Object[] choices) {
    StringJoiner names = new StringJoiner(", ");
    for (Object choice : choices) {
      String name = spelling((Enum<?>) choice);
      if (name.equalsIgnoreCase(text.replace('_', '-'))) {
        return choice;
      }
      names.add(name);
    }
    throw refusal(text, "choose one of " + names);
  }

  /** As text in one spelling, so that equal matrices are equal values. */
  private String matrix(String text) {
    double[][] rows = MixMatrix.parse(text);
    if (rows == null) {
      throw refusal(
          text,
          "give a row for each output channel, each with a weight from -1000 to 1000 for every input channel, as in 1,0,0.7;0,1,0.7");
    }
    return MixMatrix.text(rows);
  }

  static double numberOrNaN(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private Double number(String text, double least, double most, String unit) {
    double number = numberOrNaN(text);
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
