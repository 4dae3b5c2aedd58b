package io.primerate.file;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The containers that are written. All of them are read too. */
public enum FileType {
  /** RIFF, or RF64 past 4 GB. */
  WAV("wav wave rf64 bwf"),
  /** AIFF, or AIFF-C for float and G.711. */
  AIFF("aiff aif aifc"),
  /** Sun's AU. */
  AU("au snd"),
  /** Samples without a header. */
  RAW("raw pcm"),
  /** FLAC, which needs the codecs of {@code primerate-cli.jar}. */
  FLAC("flac");

  private final String extensions;

  FileType(String extensions) {
    this.extensions = extensions;
  }

  /** {@return the type that a file name's extension stands for, in any letter case} */
  public static Optional<FileType> ofName(String name) {
    int dot = name.lastIndexOf('.');
    String extension = dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    for (FileType type : values()) {
      if (List.of(type.extensions.split(" ", -1)).contains(extension)) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }

  /** {@return the usual extension, without its dot} */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }
}
