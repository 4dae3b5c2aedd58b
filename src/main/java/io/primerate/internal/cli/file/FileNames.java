package io.primerate.internal.cli.file;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;

/**
 * File names that survive any locale. Where none is set, as in most containers, the JVM takes names
 * for ASCII and loses their accents; a {@code file:} URI still carries the bytes.
 */
public final class FileNames {
  /** Stands for standard input or output. */
  public static final Path STANDARD = Path.of("-");

  private static final char LOST = '\uFFFD';

  private FileNames() {}

  /** The arguments with any characters that the JVM lost, read again as UTF-8. */
  public static String[] recover(String[] arguments) {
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
  public static Path path(String name) {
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
  public static String show(Path path) {
    return path.toString().indexOf(LOST) < 0 ? path.toString() : path.toUri().getPath();
  }

  /** In lower case and without its dot; empty if there is none. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The same name with another extension. */
  public static Path withExtension(Path path, String extension) {
    String stem = path.toUri().toString().replaceFirst("(\\.[^./]*)?/?$", "");
    return path.resolveSibling(Path.of(URI.create(stem + "." + extension)).getFileName());
  }
}
