package io.primerate.internal.cli;

import io.primerate.Dither;
import io.primerate.ResamplerOptions;
import io.primerate.internal.cli.file.AudioInput;
import io.primerate.internal.cli.file.AudioOutput;
import io.primerate.internal.cli.file.Destination;
import io.primerate.internal.cli.file.FileNames;
import io.primerate.internal.cli.file.FileType;
import io.primerate.sound.ConvertedStream;
import io.primerate.sound.Primerate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Runs jobs, and reports on each in one line at most per problem. */
record FileConverter(
    Terminal terminal, FormatFlags flags, ResamplerOptions options, boolean force) {
  private static final int BUFFER_BYTES = 1 << 16;

  /** WAV's masks for no layout, and for 3.0 to 7.1 with surrounds at the back or the side. */
  private static final Set<Integer> USUAL_SPEAKERS =
      Set.of(0, 0x7, 0x33, 0x603, 0x37, 0x607, 0x3F, 0x60F, 0x70F, 0x63F);

  /** Returns whether the job succeeded. */
  boolean convert(Job job, DoubleConsumer progress) {
    String name = name(job.input(), "standard input");
    if (job.refusal() != null) {
      terminal.report(name + ": " + job.refusal());
      return false;
    }
    try (AudioInput input = AudioInput.open(job.input(), flags.rawInput(), terminal.in())) {
      long clipped = write(job, input, progress);
      if (input.shortfall() != null) {
        terminal.report(name + ": warning: " + input.shortfall());
      }
      if (clipped > 0) {
        terminal.report(name + ": warning: " + clipped + " samples clipped");
      }
      return true;
    } catch (Destination.Failure e) {
      terminal.report(name(job.output(), "standard output") + ": " + Causes.of(e));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // Other people's decoders meet a damaged file with any of these.
      terminal.report(name + ": " + Causes.of(e));
    }
    return false;
  }

  /** Returns the number of clipped samples. */
  private long write(Job job, AudioInput input, DoubleConsumer progress) throws IOException {
    FileType own = Objects.requireNonNullElse(input.type(), FileType.WAV);
    FileType type = Objects.requireNonNullElse(job.type(), own);
    AudioFormat source = input.stream().getFormat();
    AudioFormat target = flags.target(source, type, options);
    boolean ownMix = target.getProperty("primerate.mix") != null;
    boolean unchanged =
        source.matches(target)
            && options.dither() == Dither.NONE
            && !ownMix
            && target.getProperty("primerate.gain") == null;
    AudioInputStream samples =
        unchanged ? input.stream() : Primerate.convert(target, input.stream());
    if (!ownMix
        && target.getChannels() == 2
        && source.getChannels() > 2
        && !USUAL_SPEAKERS.contains(input.channelMask())) {
      terminal.report(
          name(job.input(), "standard input")
              + ": warning: its speaker layout is unusual, but is mixed as the usual one of "
              + source.getChannels()
              + " channels");
    }
    if (job.inFolder()) {
      createFolder(job.output().toAbsolutePath().resolveSibling(""));
    }
    try (Destination destination = Destination.open(job.output(), force, terminal.out())) {
      int channelMask =
          !ownMix && source.getChannels() == target.getChannels() ? input.channelMask() : 0;
      long frames = input.hasExactLength() ? samples.getFrameLength() : -1;
      AudioOutput output = new AudioOutput(destination, type, target, channelMask, frames);
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count = samples.read(buffer); count >= 0; count = samples.read(buffer)) {
        output.write(buffer, count);
        progress.accept(input.progress());
      }
      output.finish();
    }
    return samples instanceof ConvertedStream converted ? converted.clippedSamples() : 0;
  }

  private static void createFolder(Path folder) throws IOException {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new IOException("the folder " + FileNames.show(folder) + " cannot be made", e);
    }
  }

  private static String name(Path path, String standard) {
    return path.equals(FileNames.STANDARD) ? standard : FileNames.show(path);
  }
}
