package io.primerate.internal.cli.report;

import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** Builds a JSON object on one line. */
final class JsonObject {
  private final StringJoiner members = new StringJoiner(", ", "{", "}");

  /** Adds a member whose value prints as JSON already, as a number or a list of objects does. */
  JsonObject json(String name, Object value) {
    members.add(quoted(name) + ": " + value);
    return this;
  }

  JsonObject text(String name, String value) {
    return json(name, quoted(value));
  }

  JsonObject texts(String name, List<String> values) {
    return json(name, values.stream().map(JsonObject::quoted).toList());
  }

  JsonObject number(String name, double value) {
    return json(name, Double.isFinite(value) ? value : "null");
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (Character.isISOControl(letter)) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(letter));
      } else {
        quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
      }
    }
    return quoted.append('"').toString();
  }

  @Override
  public String toString() {
    return members.toString();
  }
}
