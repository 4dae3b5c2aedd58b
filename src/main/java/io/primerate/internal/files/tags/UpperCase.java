package io.primerate.internal.files.tags;

import java.util.Locale;

/**
 * Puts the name of a tag in upper case. {@link String#toUpperCase} takes quadratic time over
 * letters that become two, as the sharp s does, and a file may hold a name of any length.
 */
public final class UpperCase {
  private UpperCase() {}

  /** The name in upper case, whatever the locale. */
  public static String of(String name) {
    StringBuilder upper = new StringBuilder();
    for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
      upper.append(Character.toString(name.codePointAt(at)).toUpperCase(Locale.ROOT));
    }
    return upper.toString();
  }
}
