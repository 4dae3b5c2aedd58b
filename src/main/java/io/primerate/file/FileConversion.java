package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The work of turning one input into one output file, with a {@link FileConverter}'s settings. */
record FileConversion(
    Target target,
    ResamplerOptions options,
    Range range,
    OutputLimits limits,
    InputSession session,
    Output output) {

  Conversion run(boolean guarded, boolean stripped) throws IOException {
    if (guarded) {
      session.makeRepeatable(limits.isSet() || output.isInMemory() ? this::screen : null);
    }
    OpenInput in = session.readHeader();
    FileType type = typeFor(in);
    ConversionPass pass = passFor(in, type, range);
    PcmFormat format = pass.format();
    LengthCheck check = new LengthCheck(limits, format, holdsSamples(type));
    check.requireExpected(pass);
    try (Destination destination = output.open(limits)) {
      boolean measures = guarded && format.encoding() != PcmFormat.Encoding.FLOAT;
      double gain = measures ? new Guard(session, checkOfWhole(type, format), options).gain() : 0;
      if (measures) {
        Set<String> earlier = in.context().warnings();
        in = session.readHeader();
        in.context().warnings().addAll(earlier);
        pass = new ConversionPass(in, format, Guard.lowered(options, gain), range);
      }
      AudioWriter writer = type.format().writer(destination, format);
      writer.start(stripped ? new Metadata() : pass.metadata(), pass.frames());
      pass.run(writer::write, check, done -> session.report(measures ? (1 + done) / 2 : done));
      List<String> lost = writer.finish(stripped ? new Metadata() : pass.metadata());
      long clipped = pass.clippedSamples();
      return new Conversion(
          format,
          writer.frames(),
          clipped,
          gain,
          warnings(in.context(), type, lost, stripped, clipped));
    }
  }

  private FileType typeFor(OpenInput in) throws ConversionException {
    try {
      return Objects.requireNonNullElse(
          target.type() != null ? target.type() : output.type(),
          FileType.defaultFor(in.fileFormat()));
    } catch (IllegalArgumentException e) {
      throw ConversionException.unmet(e);
    }
  }

  private ConversionPass passFor(OpenInput in, FileType type, Range part)
      throws ConversionException {
    try {
      return new ConversionPass(in, target.resolve(in, type, options), options, part);
    } catch (IllegalArgumentException e) {
      throw ConversionException.unmet(e);
    }
  }

  /** Whether memory has to hold the samples. What is compressed is only counted as it is stored. */
  private boolean holdsSamples(FileType type) {
    return output.isInMemory() && !type.isCompressed();
  }

  /** The check for a pass over all of the input, of which memory only has to hold the range. */
  private LengthCheck checkOfWhole(FileType type, PcmFormat format) {
    return new LengthCheck(limits, format, holdsSamples(type) && range.isWhole());
  }

  /** Keeps a stream that is beyond the limits from filling the disk as it is copied. */
  private void screen(OpenInput in) throws IOException {
    FileType type = typeFor(in);
    ConversionPass pass = passFor(in, type, Range.WHOLE);
    LengthCheck check = checkOfWhole(type, pass.format());
    check.requireExpected(pass);
    pass.run((block, length) -> {}, check, done -> session.report(0));
  }

  private static List<String> warnings(
      ReadContext in, FileType type, List<String> lost, boolean stripped, long clipped) {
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
