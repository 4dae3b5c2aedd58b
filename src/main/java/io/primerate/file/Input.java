package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.internal.files.Formats;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.CopyTooLarge;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.NoDecoder;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where audio is read from. Its type is found from its content, never from its name. A stream or a
 * channel is left open.
 */
public final class Input {
  /** A path, a stream, a channel or an array. */
  private final Object source;

  private final @Nullable PcmFormat raw;
  private final @Nullable DoubleConsumer progress;
  private final boolean ffmpeg;
  private final @Nullable Runnable ffmpegListener;

  /** Whether the caller has set a limit, which then also applies to a copy of a stream. */
  private final boolean limited;

  private Input(
      Object source,
      @Nullable PcmFormat raw,
      @Nullable DoubleConsumer progress,
      boolean ffmpeg,
      @Nullable Runnable ffmpegListener,
      boolean limited) {
    this.source = Objects.requireNonNull(source);
    this.raw = raw;
    this.progress = progress;
    this.ffmpeg = ffmpeg;
    this.ffmpegListener = ffmpegListener;
    this.limited = limited;
  }

  /** {@return a file, a named pipe or a device} */
  public static Input of(Path path) {
    return new Input(path, null, null, false, null, false);
  }

  /**
   * {@return a stream, which is read once, up to the end of the audio or the range} Reads of 0
   * bytes are waited out for three seconds. Whatever the stream throws ends the conversion, and is
   * passed on.
   */
  public static Input of(InputStream stream) {
    return new Input(stream, null, null, false, null, false);
  }

  /** {@return a channel from its position on, which is read like a file} */
  public static Input of(SeekableByteChannel channel) {
    return new Input(channel, null, null, false, null, false);
  }

  /** {@return the bytes of a whole file} */
  public static Input of(byte[] bytes) {
    return new Input(bytes, null, null, false, null, false);
  }

  /** {@return this input as samples without a header} One that has a header is refused. */
  public Input asRaw(PcmFormat format) {
    return new Input(
        source, Objects.requireNonNull(format), progress, ffmpeg, ffmpegListener, limited);
  }

  /**
   * {@return this input with a listener} Between blocks, the listener is told how much is done,
   * from 0 to 1. For a stream whose length neither its header nor a range tells, that stays 0 until
   * the end. An exception from the listener ends the conversion, and is passed on.
   */
  public Input withProgress(DoubleConsumer listener) {
    return new Input(
        source, raw, Objects.requireNonNull(listener), ffmpeg, ffmpegListener, limited);
  }

  /**
   * {@return this input with a listener} It runs each time that {@linkplain
   * FileConverter#withFfmpeg ffmpeg} is about to be started for the input.
   */
  public Input withFfmpegListener(Runnable listener) {
    return new Input(source, raw, progress, ffmpeg, Objects.requireNonNull(listener), limited);
  }

  /** This input, with the settings of the converter that reads it. */
  Input under(OutputLimits limits, boolean allowsFfmpeg) {
    return new Input(source, raw, progress, allowsFfmpeg, ffmpegListener, limits.isSet());
  }

  Input withoutFfmpeg() {
    return new Input(source, raw, progress, false, ffmpegListener, limited);
  }

  void report(double done) {
    if (progress != null) {
      progress.accept(done);
    }
  }

  /** Opens this input for one use. */
  InputSession open() throws IOException {
    if (source instanceof byte[] bytes) {
      return new InputSession(this, new ByteSource(bytes), null);
    } else if (source instanceof SeekableByteChannel channel) {
      return new InputSession(this, new ByteSource(channel), null);
    } else if (!(source instanceof Path path)) {
      return new InputSession(this, new ByteSource((InputStream) source), null);
    } else if (Files.isRegularFile(path)) {
      return openFile(path);
    } else if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "it is a folder");
    } else {
      InputStream pipe = Files.newInputStream(path);
      return new InputSession(this, new ByteSource(pipe), pipe);
    }
  }

  private InputSession openFile(Path path) throws IOException {
    SeekableByteChannel file = Files.newByteChannel(path);
    try {
      return new InputSession(this, new ByteSource(file, path), file);
    } catch (Throwable e) {
      file.close();
      throw e;
    }
  }

  /** Reads from the start of the bytes up to the samples. */
  OpenInput readHeader(ByteSource bytes) throws IOException {
    bytes.release();
    bytes.seek(0);
    ReadContext in = new ReadContext(bytes, new Metadata(), new LinkedHashSet<>(), ffmpeg);
    in.onFfmpeg(ffmpegListener);
    in.mostCopiedBytes(limited ? OutputLimits.MOST_UNMEASURED_BYTES : Long.MAX_VALUE);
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
    try {
      return new OpenInput(format, Formats.read(format, in), in);
    } catch (CopyTooLarge e) {
      throw OutputLimits.refusal(String.valueOf(e.getMessage()), null);
    } catch (NoDecoder e) {
      throw new ConversionException(
          e.lacksCodecs()
              ? ConversionException.Reason.NO_CODEC
              : ConversionException.Reason.UNKNOWN_TYPE,
          e.getMessage(),
          e.getCause());
    }
  }
}
