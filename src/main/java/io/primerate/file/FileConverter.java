package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.Interruption;
import io.primerate.internal.files.io.MemoryBuffer;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;

/**
 * Converts files to one {@link Target}, or {@linkplain #open to floats}, a block at a time. Tags,
 * the speaker layout, cue points and loops are kept, and moved to the new rate. It is immutable, so
 * threads can share one.
 *
 * <pre>{@code
 * FileConverter speech = FileConverter.to(Target.likeInput().withRate(16_000).withChannels(1));
 * Conversion done = speech.convert(Path.of("talk.flac"), Path.of("talk.wav"));
 * }</pre>
 */
public final class FileConverter implements Serializable {
  private static final long serialVersionUID = 1;

  private final Target target;
  private final ResamplerOptions options;
  private final boolean guarded;
  private final boolean stripped;
  private final Range range;
  private final OutputLimits limits;
  private final boolean ffmpeg;

  private FileConverter(
      Target target,
      ResamplerOptions options,
      boolean guarded,
      boolean stripped,
      Range range,
      OutputLimits limits,
      boolean ffmpeg) {
    this.target = Objects.requireNonNull(target);
    this.options = Objects.requireNonNull(options);
    this.guarded = guarded;
    this.stripped = stripped;
    this.range = range;
    this.limits = limits;
    this.ffmpeg = ffmpeg;
  }

  /** A converter that the first release serialised has neither a range nor limits. */
  private Object readResolve() {
    return new FileConverter(
        target,
        options,
        guarded,
        stripped,
        Objects.requireNonNullElse(range, Range.WHOLE),
        Objects.requireNonNullElse(limits, OutputLimits.DEFAULT),
        ffmpeg);
  }

  /** {@return a converter with the default options} System properties do not change those. */
  public static FileConverter to(Target target) {
    return new FileConverter(
        target,
        ResamplerOptions.defaults(),
        false,
        false,
        Range.WHOLE,
        OutputLimits.DEFAULT,
        false);
  }

  /** {@return this converter with another target} */
  public FileConverter withTarget(Target target) {
    return new FileConverter(target, options, guarded, stripped, range, limits, ffmpeg);
  }

  /** {@return this converter with other filters, gain, mix or dither} */
  public FileConverter withOptions(ResamplerOptions options) {
    return new FileConverter(target, options, guarded, stripped, range, limits, ffmpeg);
  }

  /**
   * {@return this converter, with the gain lowered for each file just enough that nothing clips}
   * That reads the input twice, so a stream is first copied to a temporary file. Float never clips.
   * A range gets the gain of the whole input.
   */
  public FileConverter withGuard() {
    return new FileConverter(target, options, true, stripped, range, limits, ffmpeg);
  }

  /** {@return this converter, which drops all metadata without a warning} */
  public FileConverter withoutMetadata() {
    return new FileConverter(target, options, guarded, true, range, limits, ffmpeg);
  }

  /**
   * {@return this converter, which leaves out the audio before a time} What remains has the very
   * samples of the whole conversion, from the frame that is nearest to that time. A start beyond
   * the end gives no frames, and a warning.
   *
   * @throws IllegalArgumentException if the time is negative
   */
  public FileConverter withStart(Duration start) {
    return with(range.withStart(start), limits);
  }

  /**
   * {@return this converter, which stops so long after the {@linkplain #withStart start}} It stops
   * sooner if the audio does.
   *
   * @throws IllegalArgumentException if the duration is negative
   */
  public FileConverter withDuration(Duration duration) {
    return with(range.withDuration(duration), limits);
  }

  /**
   * {@return this converter, which refuses to give audio that lasts longer} The reason is then
   * {@link ConversionException.Reason#LIMIT}. To cut audio short, use {@link #withDuration}.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public FileConverter withMaxDuration(Duration limit) {
    return with(range, limits.withMaxDuration(limit));
  }

  /**
   * {@return this converter, which refuses to give more bytes of samples} They are counted before
   * any compression. This replaces the default for a result in memory, which is 1 GiB. Such a
   * result can never have more than two fifths of the largest heap, or 2 GiB. Other results have no
   * default.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public FileConverter withMaxBytes(long limit) {
    return with(range, limits.withMaxBytes(limit));
  }

  private FileConverter with(Range range, OutputLimits limits) {
    return new FileConverter(target, options, guarded, stripped, range, limits, ffmpeg);
  }

  /**
   * {@return this converter, which may or may not start {@code ffmpeg} from the {@code PATH}} It
   * may not by default. ffmpeg only decodes, and only what nothing on the class path reads.
   */
  public FileConverter withFfmpeg(boolean allowed) {
    return new FileConverter(target, options, guarded, stripped, range, limits, allowed);
  }

  /**
   * {@return what all of an input holds} This is {@link FileInfo#of}, with {@linkplain #withFfmpeg
   * ffmpeg} if this converter may start it.
   */
  public FileInfo describe(Input input) throws IOException {
    return FileInfo.of(input.under(limits, ffmpeg));
  }

  /**
   * {@return what happened in converting a file to a new one} See {@link #convert(Input, Output)}.
   */
  public Conversion convert(Path input, Path output) throws IOException {
    return convert(Input.of(input), Output.of(output));
  }

  /**
   * {@return what happened} Whatever was mended or lost on the way is among its warnings.
   *
   * @throws ConversionException for the {@linkplain ConversionException.Reason reasons} that it
   *     lists
   * @throws IOException if the input cannot be read, or is too damaged
   */
  public Conversion convert(Input input, Output output) throws IOException {
    try (InputSession session = input.under(limits, ffmpeg).open()) {
      try {
        return new FileConversion(target, options, range, limits, session, output)
            .run(guarded, stripped);
      } finally {
        session.throwIfFailed();
      }
    } catch (Destination.Failure e) {
      if (e.getCause() instanceof MemoryBuffer.Full) {
        throw limits.tooLargeForMemory(e.getCause());
      } else if (e.getCause() instanceof ClosedByInterruptException) {
        Interruption.check();
      }
      throw new ConversionException(
          ConversionException.Reason.OUTPUT,
          "the output could not be written: " + e.getMessage(),
          e.getCause());
    }
  }

  /**
   * {@return a reader of an input's samples, which has to be closed} They are those of a conversion
   * to 32-bit floats, so of the target only the rate and the channels count, and neither dither nor
   * the guard has any effect.
   *
   * @throws ConversionException for the {@linkplain ConversionException.Reason reasons} that it
   *     lists
   * @throws IOException if the input's header cannot be read, or is too damaged
   */
  public FloatReader open(Input input) throws IOException {
    InputSession session = input.under(limits, ffmpeg).open();
    try {
      OpenInput in = session.readHeader();
      session.throwIfFailed();
      return new FloatReader(session, in, passToFloats(in), limits);
    } catch (Throwable e) {
      session.close();
      session.throwIfFailed();
      throw e;
    }
  }

  private ConversionPass passToFloats(OpenInput in) throws ConversionException {
    try {
      PcmFormat floats =
          target.formatFor(in.audio().format(), options, PcmFormat.Encoding.FLOAT, Float.SIZE);
      return new ConversionPass(in, floats, options, range);
    } catch (IllegalArgumentException e) {
      throw ConversionException.unmet(e);
    }
  }
}
