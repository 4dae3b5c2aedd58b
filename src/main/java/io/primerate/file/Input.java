package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.internal.files.Formats;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Metadata;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where audio is read from. Its type is found from its content, never from its name. A stream or a
 * channel is left open.
 */
public final class Input {
  /** The bytes of an input, and whatever was opened for them. */
  private record Opened(ByteSource bytes, @Nullable Closeable resource) implements Closeable {
    @Override
    public void close() throws IOException {
      if (resource != null) {
        resource.close();
      }
    }
  }

  /** What is done with the bytes of an input. */
  interface Use<T> {
    T apply(ByteSource bytes) throws IOException;
  }

  /** A path, a stream, a channel or an array. */
  private final Object source;

  private final @Nullable PcmFormat raw;
  private final @Nullable DoubleConsumer progress;
  private final boolean ffmpeg;

  private Input(
      Object source, @Nullable PcmFormat raw, @Nullable DoubleConsumer progress, boolean ffmpeg) {
    this.source = Objects.requireNonNull(source);
    this.raw = raw;
    this.progress = progress;
    this.ffmpeg = ffmpeg;
  }

  /** {@return a file, a named pipe or a device} */
  public static Input of(Path path) {
    return new Input(path, null, null, false);
  }

  /**
   * {@return a stream, which is read once and to its end} Reads of 0 bytes are waited out for three
   * seconds. Whatever the stream throws ends the conversion, and is passed on.
   */
  public static Input of(InputStream stream) {
    return new Input(stream, null, null, false);
  }

  /** {@return a channel from its position on, which is read like a file} */
  public static Input of(SeekableByteChannel channel) {
    return new Input(channel, null, null, false);
  }

  /** {@return the bytes of a whole file} */
  public static Input of(byte[] bytes) {
    return new Input(bytes, null, null, false);
  }

  /** {@return this input as samples without a header} One that has a header is refused. */
  public Input asRaw(PcmFormat format) {
    return new Input(source, Objects.requireNonNull(format), progress, ffmpeg);
  }

  /**
   * {@return this input with a listener} Between blocks, the listener is told how much is done,
   * from 0 to 1. For a stream, whose size is not known, that stays 0. An exception from the
   * listener ends the conversion, and is passed on.
   */
  public Input withProgress(DoubleConsumer listener) {
    return new Input(source, raw, Objects.requireNonNull(listener), ffmpeg);
  }

  Input withFfmpeg(boolean allowed) {
    return new Input(source, raw, progress, allowed);
  }

  void report(double done) {
    if (progress != null) {
      progress.accept(done);
    }
  }

  /**
   * Opens this input for one use. If it has to be read {@code twice}, a stream is first copied to a
   * temporary file.
   */
  <T> T read(boolean twice, Use<T> use) throws IOException {
    try (Opened opened = open(twice)) {
      try {
        return use.apply(opened.bytes());
      } finally {
        // The input's own failure goes before whatever has followed from it.
        opened.bytes().throwIfFailed();
      }
    }
  }

  private Opened open(boolean twice) throws IOException {
    if (source instanceof byte[] bytes) {
      return new Opened(new ByteSource(bytes), null);
    } else if (source instanceof SeekableByteChannel channel) {
      return new Opened(new ByteSource(channel), null);
    } else if (!(source instanceof Path path)) {
      InputStream stream = (InputStream) source;
      return twice ? spool(stream) : new Opened(new ByteSource(stream), null);
    } else if (Files.isRegularFile(path)) {
      return own(Files.newByteChannel(path), path, InputStream.nullInputStream());
    } else if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "it is a folder");
    } else if (twice) {
      try (InputStream pipe = Files.newInputStream(path)) {
        return spool(pipe);
      }
    } else {
      InputStream pipe = Files.newInputStream(path);
      return new Opened(new ByteSource(pipe), pipe);
    }
  }

  private static Opened spool(InputStream stream) throws IOException {
    Path file = Files.createTempFile("primerate-", ".part");
    return own(
        Files.newByteChannel(
            file,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE),
        null,
        new ByteSource(stream));
  }

  /**
   * Writes the content, which may be empty, to a file that we have opened, and reads that from its
   * start.
   */
  private static Opened own(SeekableByteChannel file, @Nullable Path path, InputStream content)
      throws IOException {
    try {
      content.transferTo(Channels.newOutputStream(file));
      return new Opened(new ByteSource(file.position(0), path), file);
    } catch (Throwable e) {
      file.close();
      throw e;
    }
  }

  /** Reads from the start of the bytes up to the samples. */
  OpenInput readHeader(ByteSource bytes) throws IOException {
    bytes.seek(0);
    ReadContext in = new ReadContext(bytes, new Metadata(), new LinkedHashSet<>(), ffmpeg);
    if (raw != null) {
      String header = Formats.headerOf(bytes);
      if (header != null) {
        throw new ConversionException(
            ConversionException.Reason.NOT_RAW,
            "it is not raw samples, but has a header of " + header,
            null);
      }
      return new OpenInput(Formats.RAW, Formats.RAW.read(in, raw), in);
    }
    boolean namedRaw =
        source instanceof Path path
            && FileType.ofName(path.toString()).orElse(null) == FileType.RAW;
    if (namedRaw && Formats.bySignature(bytes) == null) {
      throw new ConversionException(
          ConversionException.Reason.RAW_UNDESCRIBED,
          "raw samples have no header, and were not described",
          null);
    } else if (!bytes.peek(1).hasRemaining()) {
      throw new IOException("it is empty");
    }
    FileFormat format = Formats.recognise(in);
    DecodedAudio audio = Formats.read(format, in);
    if (audio == null) {
      throw unreadable(format);
    }
    return new OpenInput(format, audio, in);
  }

  private static ConversionException unreadable(FileFormat format) {
    if (Formats.isReadable(format)) {
      return ConversionException.noCodec(format.title());
    }
    List<String> names = new ArrayList<>(FileType.readable().keySet());
    String last = names.remove(names.size() - 1);
    String what =
        Formats.isUnknown(format)
            ? "not " + String.join(", ", names) + " or " + last
            : "it is " + format.title();
    return new ConversionException(
        ConversionException.Reason.UNKNOWN_TYPE,
        what + ", and no decoder on the class path reads it",
        null);
  }
}
