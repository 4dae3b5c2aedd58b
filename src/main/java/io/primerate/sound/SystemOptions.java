package io.primerate.sound;

import io.primerate.ResamplerOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import javax.sound.sampled.AudioFormat;

/**
 * The options that system properties set. Other keys with our prefix are none of our business: a
 * build may well set {@code primerate.version}.
 */
final class SystemOptions {
  private static final String PREFIX = "primerate.";
  private static final List<String> NAMES =
      List.of(
          "quality",
          "aliasing",
          "structure",
          "dither",
          "passband",
          "attenuation",
          "ripple",
          "gain",
          "mix",
          "edges",
          "phase",
          "delay",
          "kernels");

  private SystemOptions() {}

  /** The options of the system, overridden by a target's own properties. */
  static ResamplerOptions under(AudioFormat target) {
    Map<String, Object> own = target.properties();
    return ResamplerOptions.defaults().withProperties(read()).withProperties(own);
  }

  private static Map<String, Object> read() {
    Map<String, Object> found = new HashMap<>();
    try {
      addListed(System.getProperties(), found);
    } catch (SecurityException notListed) {
      for (String name : NAMES) {
        addIfReadable(PREFIX + name, found);
      }
    }
    return found;
  }

  private static void addListed(Properties system, Map<String, Object> found) {
    // On Java 8, a property that another thread sets meanwhile would make the loop throw.
    synchronized (system) {
      for (Map.Entry<Object, Object> entry : system.entrySet()) {
        if (entry.getKey() instanceof String key
            && key.regionMatches(true, 0, PREFIX, 0, PREFIX.length())
            && NAMES.contains(key.substring(PREFIX.length()).toLowerCase(Locale.ROOT))) {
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
