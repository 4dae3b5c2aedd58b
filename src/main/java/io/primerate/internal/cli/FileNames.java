package io.primerate.internal.cli;

import io.primerate.file.FileType;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * File names that survive any locale. Where none is set, as in most containers, the JVM takes names
 * for ASCII and loses their accents; a {@code file:} URI still carries the bytes.
 */
final class FileNames {
  /** Stands for standard input or output. */
  static final Path STANDARD = Path.of("-");

  private static final char LOST = '\uFFFD';

  private FileNames() {}

  /** The arguments with any characters that the JVM lost, read again as UTF-8. */
  static String[] recover(String[] arguments) {
    if (Arrays.stream(arguments).allMatch(argument -> argument.indexOf(LOST) < 0)) {
      return arguments;
    }
    try {
      byte[] line = Files.readAllBytes(Path.of("/proc/self/cmdline"));
      String[] all = new String(line, StandardCharsets.UTF_8).split("\0", -1);
      int first = all.length - 1 - arguments.length;
      return first > 0 ? Arrays.copyOfRange(all, first, all.length - 1) : arguments;
    } catch (IOException notLinux) {
      return arguments;
    }
  }

  /** The path of a name. */
  static Path path(String name) {
    Path path = decode(name);
    String folder = System.getProperty("user.dir");
    boolean mangled = (folder.indexOf(LOST) >= 0 || folder.indexOf('?') >= 0);
    return mangled && !path.isAbsolute() && !path.equals(STANDARD)
        ? workingFolder().resolve(path)
        : path;
  }

  /**
   * The working folder, asked of the system. The JVM's own idea of it has lost the letters that the
   * locale cannot spell.
   */
  private static Path workingFolder() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/cwd"));
    } catch (IOException notLinux) {
      throw new IllegalArgumentException(
          "the locale cannot spell the name of the working folder; set LC_ALL=C.UTF-8, or give absolute paths",
          notLinux);
    }
  }

  private static Path decode(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException beyondTheLocale) {
      String escaped =
          HexFormat.of().withPrefix("%").formatHex(name.getBytes(StandardCharsets.UTF_8));
      Path rooted =
          Path.of(URI.create("file:///" + escaped.replace("%2f", "/").replaceAll("^/+", "")));
      return name.startsWith("/") ? rooted : rooted.subpath(0, rooted.getNameCount());
    }
  }

  /** A path for a message. */
  static String show(Path path) {
    return path.toString().indexOf(LOST) < 0 ? path.toString() : path.toUri().getPath();
  }

  /** Whether a path is standard input or output, a pipe or a device. */
  static boolean isStream(Path path) {
    return path.equals(STANDARD)
        || (!Files.isRegularFile(path) && Files.exists(path) && !Files.isDirectory(path));
  }

  /** A key that is equal for all names of one file, links included. */
  static Object identity(Path path) {
    try {
      Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      return key != null ? key : path.toRealPath();
    } catch (IOException notThere) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** The type that a name's extension stands for. */
  static @Nullable FileType type(Path path) {
    return FileType.ofName("." + extension(path)).orElse(null);
  }

  /** The types that are read, for a message: "WAV, AIFF and AU". */
  static String readableTypes() {
    List<String> names = new ArrayList<>(FileType.readable().keySet());
    String last = names.remove(names.size() - 1);
    return String.join(", ", names) + " and " + last;
  }

  /** In lower case and without its dot; empty if there is none. */
  static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The same name with another extension. */
  static Path withExtension(Path path, String extension) {
    String stem = path.toUri().toString().replaceFirst("(\\.[^./]*)?/?$", "");
    return path.resolveSibling(Path.of(URI.create(stem + "." + extension)).getFileName());
  }
}
