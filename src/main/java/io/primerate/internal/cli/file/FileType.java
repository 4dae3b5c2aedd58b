package io.primerate.internal.cli.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.sound.sampled.AudioFormat.Encoding;
import org.jspecify.annotations.Nullable;

/** The containers that we read and write ourselves. */
public enum FileType {
  WAV("wav wave rf64 bwf"),
  AIFF("aiff aif aifc"),
  AU("au snd"),
  RAW("raw pcm");

  private final String extensions;

  FileType(String extensions) {
    this.extensions = extensions;
  }

  /** The type that a name's extension stands for, in any letter case. */
  public static @Nullable FileType of(Path path) {
    for (FileType type : values()) {
      if (List.of(type.extensions.split(" ", -1)).contains(FileNames.extension(path))) {
        return type;
      }
    }
    return null;
  }

  /** The usual extension. */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** How it stores integers of this width, or null if either way. */
  public @Nullable Encoding integerEncoding(int bits) {
    if (this == RAW) {
      return null;
    }
    return this == WAV && bits <= Byte.SIZE ? Encoding.PCM_UNSIGNED : Encoding.PCM_SIGNED;
  }
}
