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

  /** Marks where an argument has lost bytes for good. No real argument can hold it. */
  private static final char ALTERED = '\0';

  private FileNames() {}

  /**
   * The arguments with any characters that the JVM lost, read again as UTF-8. Where that cannot be
   * done they are marked, and {@link #path} refuses them.
   */
  static String[] recover(String[] arguments) {
    if (Arrays.stream(arguments).allMatch(argument -> argument.indexOf(LOST) < 0)) {
      return arguments;
    }
    List<String> given = commandLine();
    String[] recovered = arguments.clone();
    for (int k = 0; k < arguments.length; k++) {
      if (arguments[k].indexOf(LOST) >= 0) {
        int at = given.size() - arguments.length + k;
        // The system's list has other words if the JVM took its arguments from a file.
        boolean same = at > 0 && asciiOf(given.get(at)).equals(asciiOf(arguments[k]));
        recovered[k] = same ? asUtf8(given.get(at)) : arguments[k].replace(LOST, ALTERED);
      }
    }
    return recovered;
  }

  /** The words that this process was started with, with a letter for each byte. */
  private static List<String> commandLine() {
    try {
      String line = Files.readString(Path.of("/proc/self/cmdline"), StandardCharsets.ISO_8859_1);
      List<String> words = List.of(line.split("\0", -1));
      return words.subList(0, words.size() - 1);
    } catch (IOException notLinux) {
      return List.of();
    }
  }

  private static String asciiOf(String word) {
    return word.replaceAll("\\P{ASCII}+", "?");
  }

  private static String asUtf8(String letterForEachByte) {
    byte[] bytes = letterForEachByte.getBytes(StandardCharsets.ISO_8859_1);
    String word = new String(bytes, StandardCharsets.UTF_8);
    boolean valid = Arrays.equals(word.getBytes(StandardCharsets.UTF_8), bytes);
    return valid ? word : word.replace(LOST, ALTERED);
  }

  /**
   * The path of a name.
   *
   * @throws IllegalArgumentException if the locale has altered it, so that it names another file
   */
  static Path path(String name) {
    if (name.indexOf(ALTERED) >= 0) {
      throw new IllegalArgumentException(
          name.replace(ALTERED, '?')
              + ": the locale cannot spell this name; use a name in UTF-8 with LC_ALL=C.UTF-8, or"
              + " a locale in the name's own encoding");
    }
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
