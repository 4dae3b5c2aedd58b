package io.primerate.sound;

import io.primerate.ResamplerOptions;
import java.util.HashMap;
import java.util.Map;

/** The options that system properties set. */
final class SystemOptions {
  /** Read one by one where a security manager does not let us list the properties. */
  private static final String[] NAMES = {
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
    "delay"
  };

  private SystemOptions() {}

  static ResamplerOptions read() {
    try {
      return ResamplerOptions.defaults().withProperties(System.getProperties());
    } catch (SecurityException notListed) {
      Map<String, String> readable = new HashMap<>();
      for (String name : NAMES) {
        addIfReadable("primerate." + name, readable);
      }
      return ResamplerOptions.defaults().withProperties(readable);
    }
  }

  private static void addIfReadable(String key, Map<String, String> properties) {
    try {
      String value = System.getProperty(key);
      if (value != null) {
        properties.put(key, value);
      }
    } catch (SecurityException hidden) {
      // The policy keeps this one from us, so its default holds.
      return;
    }
  }
}
