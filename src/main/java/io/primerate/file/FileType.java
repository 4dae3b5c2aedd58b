package io.primerate.file;

import io.primerate.internal.files.Formats;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.WritableFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The types of file that are written. All of them are read too, and {@link #readable} lists the
 * rest.
 */
public enum FileType {
  /** RIFF, or RF64 past 4 GB. */
  WAV(Formats.WAV),
  /** AIFF, or AIFF-C for float and G.711. */
  AIFF(Formats.AIFF),
  /** Sun's AU. */
  AU(Formats.AU),
  /** Samples without a header. */
  RAW(Formats.RAW),
  /** FLAC, which compresses integer samples without loss. */
  FLAC(Formats.FLAC);

  @SuppressWarnings("ImmutableEnumChecker") // a format has no state
  private final WritableFormat format;

  FileType(WritableFormat format) {
    this.format = format;
  }

  /**
   * {@return the extensions of every type of file that is read, by names such as "WAV" and "Opus"}
   * They are in lower case and have no dots. Raw samples are not among them, since those have to be
   * described. Compressed types are listed even if this class path lacks their codecs.
   */
  public static Map<String, List<String>> readable() {
    return Formats.extensionsByName();
  }

  /**
   * {@return the extensions of common types that need a Java Sound decoder or {@linkplain
   * FileConverter#withFfmpeg ffmpeg}} They are in lower case and have no dots.
   */
  public static List<String> externalExtensions() {
    return Formats.externalExtensions();
  }

  /** The type for an output that nothing names one for: the input's, unless that is compressed. */
  static FileType defaultFor(FileFormat input) {
    for (FileType type : values()) {
      if (type.format.equals(input) && !type.isCompressed()) {
        return type;
      }
    }
    return WAV;
  }

  /** {@return the type that a file name's extension stands for, in any letter case} */
  public static Optional<FileType> ofName(String name) {
    int dot = name.lastIndexOf('.');
    String extension = dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    for (FileType type : values()) {
      if (type.format.extensions().contains(extension)) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }

  /** {@return the usual extension, without its dot} */
  public String extension() {
    return format.extensions().get(0);
  }

  /** {@return whether this type compresses its samples} */
  public boolean isCompressed() {
    return format.isCompressed();
  }

  WritableFormat format() {
    return format;
  }
}
