package io.primerate.internal.files.io;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a format's package tells the registry: its names, how to recognise it and how to read it. A
 * format that is also written extends {@link WritableFormat}. The methods that recognise a format
 * look ahead from the input's position, and do not move it.
 */
public abstract class FileFormat {
  private static final int SIGNATURE_BYTES = 12;

  private final String name;
  private final List<String> extensions;

  /** A format whose files have these extensions: the usual one first, in lower case, no dots. */
  protected FileFormat(String name, String... extensions) {
    this.name = name;
    this.extensions = List.of(extensions);
  }

  /** The short name for a list of formats, such as "Opus". */
  public final String name() {
    return name;
  }

  /** The name that describes one file, such as "Ogg Opus". */
  public String title() {
    return name;
  }

  /** The extensions by which a search of a folder finds its files. */
  public final List<String> extensions() {
    return extensions;
  }

  /** Whether the input starts with the fixed bytes that mark this format. */
  public abstract boolean hasSignature(ByteSource bytes) throws IOException;

  /** For a format without a signature: whether the input looks like it. This is asked last. */
  public boolean isLikely(ByteSource bytes) throws IOException {
    return false;
  }

  /** Whether the input has this format beyond doubt, even though the user has called it raw. */
  public boolean isCertain(ByteSource bytes) throws IOException {
    return hasSignature(bytes);
  }

  /**
   * Reads the header, up to the first sample.
   *
   * @return null, without having moved on, if this class path has no decoder of ours for it
   * @throws UnknownEncoding if the container holds an encoding that we never decode
   */
  public abstract @Nullable DecodedAudio read(ReadContext in) throws IOException;

  /**
   * The frames that the file says it has at least, or 0. This shows whether a Java Sound decoder
   * that reads in our place stops early. It may move the position of an input that can seek.
   */
  public long statedFrames(ReadContext in) throws IOException {
    return 0;
  }

  /** The next twelve bytes, or fewer at the end of the input, with a letter for each. */
  protected static String signature(ByteSource bytes) throws IOException {
    return bytes.peekText(SIGNATURE_BYTES);
  }
}
