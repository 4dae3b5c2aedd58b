package io.primerate.internal.files.tags;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Renews GUANO, the lines of "name: value" that bat recorders write. A recording may be stored
 * slowed down by the factor {@code TE}, and its rate and times are those from before that.
 */
final class GuanoText {
  /** A local time, and any zone after it. Some recorders write a space for the T. */
  private static final Pattern TIMESTAMP =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?)(.*)");

  private GuanoText() {}

  static String renew(String old, Renewal renewal) {
    Timeline timeline = renewal.timeline();
    String text =
        change(
            old,
            "Samplerate",
            rate -> rate.matches("\\d{1,15}") ? "" + timeline.scale(Long.parseLong(rate)) : rate);
    if (renewal.changesSpan()) {
      double realRate = timeline.outputRate() * slowdown(old);
      long frames = renewal.frames();
      text = change(text, "Length", length -> frames < 0 ? "" : seconds(frames / realRate));
      if (timeline.lead() != 0) {
        text = change(text, "Timestamp", time -> later(time, -timeline.lead() / realRate));
      }
    }
    // Its specification asks for an even length, made up with white space.
    return text.length() % 2 == old.length() % 2 || text.endsWith("\0") ? text : text + "\n";
  }

  private static double slowdown(String text) {
    Matcher line = lineOf("TE", text);
    String factor = line.find() ? line.group(1).strip() : "";
    return factor.matches("[1-9]\\d{0,5}(\\.\\d{1,9})?") ? Double.parseDouble(factor) : 1;
  }

  private static String seconds(double value) {
    return BigDecimal.valueOf(value)
        .setScale(6, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** The timestamp so many seconds later, or nothing if it cannot be read. */
  private static String later(String timestamp, double seconds) {
    Matcher parts = TIMESTAMP.matcher(timestamp);
    if (!parts.matches()) {
      return "";
    }
    try {
      LocalDateTime time =
          LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))
              .plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
      // GUANO has whole seconds, milliseconds or microseconds.
      String fraction = time.equals(time.withNano(0)) ? "" : ".SSSSSS";
      return DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss" + fraction).format(time)
          + parts.group(3);
    } catch (DateTimeException noSuchTime) {
      return "";
    }
  }

  /** Changes a field's value, and takes its line out if nothing is left of it. */
  private static String change(String text, String name, UnaryOperator<String> change) {
    Matcher line = lineOf(name, text);
    if (!line.find()) {
      return text;
    }
    String old = line.group(1).stripTrailing();
    String value = change.apply(old);
    return value.isEmpty()
        ? text.substring(0, line.start()) + text.substring(line.end())
        : text.substring(0, line.start(1)) + value + text.substring(line.start(1) + old.length());
  }

  private static Matcher lineOf(String name, String text) {
    return Pattern.compile("(?md)^[ \\t]*+" + name + "[ \\t]*+:[ \\t]*+([^\\n\\x00]*+)\\n?")
        .matcher(text);
  }
}
