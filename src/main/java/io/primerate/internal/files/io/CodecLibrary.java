package io.primerate.internal.files.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The way into the part of a format that needs an optional library. That part is the package {@code
 * library} below the format's own, which {@code primerate-all.jar} leaves out. An implementation
 * has a public constructor, which fails if the library is missing.
 */
public interface CodecLibrary {
  /** Reads the header, up to the first sample. */
  DecodedAudio read(ReadContext in) throws IOException;

  /**
   * Finds an implementation whose library is on the class path.
   *
   * <p>The class has two names. In {@code primerate-cli.jar} it calls a relocated copy of the
   * library, and is relocated itself, or else the ordinary jar would hide it when both are on a
   * class path. Give each name as one whole string literal: tools that shade an application rewrite
   * those along with the classes.
   *
   * @param ownName of the class, as in the source
   * @param bundledName of the class in {@code primerate-cli.jar}, as pom.xml relocates it
   * @return null if neither can be used
   */
  static @Nullable CodecLibrary find(String ownName, String bundledName) {
    CodecLibrary own = create(ownName);
    return own != null ? own : create(bundledName);
  }

  private static @Nullable CodecLibrary create(String name) {
    try {
      return Class.forName(name).asSubclass(CodecLibrary.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError missing) {
      return null;
    }
  }
}
