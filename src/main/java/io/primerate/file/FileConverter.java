package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Converts whole files to one {@link Target}, a block at a time. Tags, the speaker layout, cue
 * points and loops are kept, and moved to the new rate. It is immutable, so threads can share one.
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

  private FileConverter(
      Target target, ResamplerOptions options, boolean guarded, boolean stripped) {
    this.target = Objects.requireNonNull(target);
    this.options = Objects.requireNonNull(options);
    this.guarded = guarded;
    this.stripped = stripped;
  }

  /** {@return a converter with the default options} System properties do not change those. */
  public static FileConverter to(Target target) {
    return new FileConverter(target, ResamplerOptions.defaults(), false, false);
  }

  /** {@return this converter with another target} */
  public FileConverter withTarget(Target target) {
    return new FileConverter(target, options, guarded, stripped);
  }

  /** {@return this converter with other filters, gain, mix or dither} */
  public FileConverter withOptions(ResamplerOptions options) {
    return new FileConverter(target, options, guarded, stripped);
  }

  /**
   * {@return this converter, with the gain lowered for each file just enough that nothing clips}
   * That reads the input twice, so a stream is first copied to a temporary file. Float never clips.
   */
  public FileConverter withGuard() {
    return new FileConverter(target, options, true, stripped);
  }

  /** {@return this converter, which drops all metadata without a warning} */
  public FileConverter withoutMetadata() {
    return new FileConverter(target, options, guarded, true);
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
    try {
      return input.read(guarded, bytes -> convert(input, bytes, output));
    } catch (Destination.Failure e) {
      throw new ConversionException(
          ConversionException.Reason.OUTPUT,
          "the output could not be written: " + e.getMessage(),
          e.getCause());
    }
  }

  private Conversion convert(Input input, ByteSource bytes, Output output) throws IOException {
    OpenInput in = input.readHeader(bytes);
    FileType type;
    PcmFormat format;
    ConversionPass pass;
    try {
      type =
          Objects.requireNonNullElse(
              target.type() != null ? target.type() : output.type(),
              FileType.defaultFor(in.fileFormat()));
      format = target.resolve(in, type, options);
      pass = new ConversionPass(in, format, options);
    } catch (IllegalArgumentException e) {
      throw new ConversionException(ConversionException.Reason.TARGET, e.getMessage(), e);
    }
    if (!type.format().canWrite()) {
      throw ConversionException.noCodec("writing " + type);
    }
    try (Destination destination = output.open()) {
      boolean measures = guarded && format.encoding() != PcmFormat.Encoding.FLOAT;
      double gain = measures ? new Guard(input, bytes, format, options).gain() : 0;
      if (measures) {
        Set<String> earlier = in.context().warnings();
        in = input.readHeader(bytes);
        in.context().warnings().addAll(earlier);
        pass = new ConversionPass(in, format, Guard.lowered(options, gain));
      }
      AudioWriter writer = type.format().writer(destination, format);
      writer.start(stripped ? new Metadata() : pass.metadata(), pass.frames());
      long clipped =
          pass.run(writer::write, done -> input.report(measures ? (1 + done) / 2 : done));
      List<String> lost = writer.finish(stripped ? new Metadata() : pass.metadata());
      return new Conversion(
          format, writer.frames(), clipped, gain, warnings(in.context(), type, lost, clipped));
    }
  }

  private List<String> warnings(ReadContext in, FileType type, List<String> lost, long clipped) {
    List<String> warnings = new ArrayList<>(in.warnings());
    if (!lost.isEmpty()) {
      warnings.add("the " + type + " output cannot hold: " + String.join(", ", lost));
    }
    if (!stripped && !in.metadata().unread().isEmpty()) {
      warnings.add("not kept: " + String.join(", ", in.metadata().unread()));
    }
    if (clipped > 0) {
      warnings.add(clipped + " samples clipped");
    }
    return warnings;
  }
}
