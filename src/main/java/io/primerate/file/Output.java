package io.primerate.file;

import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.FileDestination;
import io.primerate.internal.files.io.MemoryBuffer;
import io.primerate.internal.files.io.MemoryDestination;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where audio is written to. A stream or a channel is flushed, and left open. */
public final class Output {
  /** A path, a stream, a channel, or null for memory. */
  private final @Nullable Object sink;

  private final boolean replace;
  private final boolean makeFolders;
  private volatile byte @Nullable [] bytes;

  private Output(@Nullable Object sink, boolean replace, boolean makeFolders) {
    this.sink = sink;
    this.replace = replace;
    this.makeFolders = makeFolders;
  }

  /**
   * {@return a new file} It is written beside its place and moved there once it is whole, so a
   * failure leaves nothing. A named pipe or a device is written directly.
   */
  public static Output of(Path path) {
    return new Output(Objects.requireNonNull(path), false, false);
  }

  /**
   * {@return a stream} If the input is a stream too, the header says that the length is not known.
   */
  public static Output of(OutputStream stream) {
    return new Output(Objects.requireNonNull(stream), false, false);
  }

  /** {@return a channel from its position on} The header gets the true length at the end. */
  public static Output of(SeekableByteChannel channel) {
    return new Output(Objects.requireNonNull(channel), false, false);
  }

  /**
   * {@return an output that keeps the file for {@link #bytes}} Its size has {@linkplain
   * FileConverter#withMaxBytes a limit}.
   */
  public static Output inMemory() {
    return new Output(null, false, false);
  }

  /** {@return this path, where a file that exists is replaced} A failure leaves the old file. */
  public Output replacing() {
    return new Output(sink, true, makeFolders);
  }

  /** {@return this path, whose missing folders are made once the input has been found good} */
  public Output makingFolders() {
    return new Output(sink, replace, true);
  }

  /**
   * {@return the file that was written {@linkplain #inMemory in memory}}
   *
   * @throws IllegalStateException if none was
   */
  public byte[] bytes() {
    byte[] written = bytes;
    if (written == null) {
      throw new IllegalStateException("no file has been written to this output's memory");
    }
    return written;
  }

  /** The type that a path's name asks for, or null if there is no such name. */
  @Nullable FileType type() {
    if (!(sink instanceof Path path)) {
      return null;
    }
    FileType named = FileType.ofName(path.toString()).orElse(null);
    if (named == null && (Files.isRegularFile(path) || !Files.exists(path))) {
      throw new IllegalArgumentException(
          "name the output .wav, .aiff, .au, .flac or .raw, or give its type");
    }
    return named;
  }

  boolean isInMemory() {
    return sink == null;
  }

  Destination open(OutputLimits limits) throws Destination.Failure {
    try {
      if (sink instanceof Path path) {
        if (makeFolders) {
          makeFolder(path.toAbsolutePath().resolveSibling(""));
        }
        return FileDestination.open(path, replace);
      } else if (sink instanceof SeekableByteChannel channel) {
        return new Destination(channel);
      }
      return sink == null
          ? new MemoryDestination(new MemoryBuffer(limits.memoryBytes()), all -> bytes = all)
          : new Destination((OutputStream) sink);
    } catch (IOException e) {
      throw new Destination.Failure(e);
    }
  }

  private static void makeFolder(Path folder) throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new IOException("its folder cannot be made", e);
    }
  }
}
