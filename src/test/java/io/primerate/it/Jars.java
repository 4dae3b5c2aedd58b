package io.primerate.it;

import io.primerate.testing.Programs;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;

/** Where the built jars and their neighbours are. */
final class Jars {
  static final String VERSION = System.getProperty("project.version");
  static final Path ALL = Path.of("target", "primerate-all.jar").toAbsolutePath();
  static final Path ORDINARY = ALL.resolveSibling("primerate-" + VERSION + ".jar");
  static final Path TESTS = holding(Probe.class.getName());
  static final Path TRITONUS = holding("org.tritonus.share.TDebug");

  private Jars() {}

  static Path holding(String className) {
    try {
      Class<?> type = Class.forName(className, false, Jars.class.getClassLoader());
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static String path(Object... entries) {
    return String.join(File.pathSeparator, Programs.words(Arrays.asList(entries)));
  }
}
