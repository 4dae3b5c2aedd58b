package io.primerate;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** Finds the system properties that name an option, as far as a security manager allows. */
final class SystemProperties {
  private SystemProperties() {}

  /** Whether a key has our prefix, in any letter case. Asking does not load {@link Option}. */
  static boolean isOurs(String key) {
    return key.regionMatches(true, 0, Option.PREFIX, 0, Option.PREFIX.length());
  }

  static Map<String, Object> read() {
    Map<String, Object> found = new HashMap<>();
    try {
      addListed(System.getProperties(), found);
    } catch (SecurityException notListed) {
      for (Option option : Option.values()) {
        addIfReadable(option.key(), found);
      }
    }
    return found;
  }

  private static void addListed(Properties system, Map<String, Object> found) {
    // On Java 8, a property that another thread sets meanwhile would make the loop throw.
    synchronized (system) {
      for (Map.Entry<Object, Object> entry : system.entrySet()) {
        if (entry.getKey() instanceof String key && isOurs(key) && Option.named(key) != null) {
          found.put(key, entry.getValue());
        }
      }
    }
  }

  private static void addIfReadable(String key, Map<String, Object> found) {
    try {
      String value = System.getProperty(key);
      if (value != null) {
        found.put(key, value);
      }
    } catch (SecurityException hidden) {
      // The policy keeps this one from us, so its default holds.
      return;
    }
  }
}
