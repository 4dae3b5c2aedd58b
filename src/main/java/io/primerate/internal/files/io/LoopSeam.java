package io.primerate.internal.files.io;

import io.primerate.Blocks;
import io.primerate.ByteResampler;
import io.primerate.Dither;
import io.primerate.PcmFormat;
import io.primerate.Plan;
import io.primerate.ResamplerOptions;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.Timeline;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a sampler's loop from clicking where it touches an edge of the file. There, the filters
 * take silence to follow, while the listener hears the loop's other end. So the frames at that edge
 * are converted separately, with the loop going on, and replace those of the ordinary conversion.
 *
 * <p>If the loop's length does not convert to whole frames, its last frames also fade over to a
 * copy that is shifted by the missing fraction, so that the wave meets its start in phase.
 */
public final class LoopSeam {
  /** The least that a filter is taken to reach to each side, in frames of the lower rate. */
  private static final int LEAST_REACH = 256;

  /** The most samples that are held in memory for an edge. Only absurd files need more. */
  private static final int MOST_SAMPLES = 1 << 20;

  /** So many frames are tried as a start that lies on the grids of both rates. */
  private static final int GRID_SEARCH = 1 << 16;

  /** Frames that take the place of the output's, from a position on. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Patch(long first, byte[] bytes) {}

  private final DecodedAudio audio;
  private final ReadContext in;
  private final PcmFormat format;
  private final ResamplerOptions options;
  private final ByteResampler resampler;
  private final double ratio;
  private @Nullable List<Patch> patches;

  /** It is 0 until a loop needs it, since finding it may design a second filter. */
  private long inputReach;

  /**
   * A seam for one conversion.
   *
   * @param options with the mix that the conversion uses
   * @param resampler of the conversion, which is only asked about lengths
   */
  public LoopSeam(
      DecodedAudio audio,
      ReadContext in,
      PcmFormat format,
      ResamplerOptions options,
      ByteResampler resampler) {
    this.audio = audio;
    this.in = in;
    this.format = format;
    this.options = options;
    this.resampler = resampler;
    ratio = format.rate() / audio.format().rate();
  }

  /** Converts the edges. It has to come before the first sample is read, and may be repeated. */
  public void prepare() throws IOException {
    if (patches != null) {
      return;
    }
    List<Patch> found = new ArrayList<>();
    patches = found;
    if (ratio == 1 || in.metadata().loops.isEmpty() || !canMend()) {
      return;
    }
    Metadata.Loop atStart = null;
    Metadata.Loop atEnd = null;
    for (Metadata.Loop loop : in.metadata().loops) {
      if (loop.start() < loop.end() && loop.end() <= audio.frames()) {
        atStart = atStart == null && loop.start() < inputReach() ? loop : atStart;
        atEnd = atEnd == null && audio.frames() - loop.end() < inputReach() ? loop : atEnd;
      }
    }
    if (atStart != null) {
      found.add(patch(lead(), convert(source(atStart), 0, lead(), (int) outputReach())));
    }
    if (atEnd != null) {
      found.add(endOf(atEnd));
    }
  }

  private boolean canMend() {
    long frames = 8 * Math.max(inputReach(), outputReach());
    return audio.samples().markSupported()
        && frames * Math.max(audio.format().channels(), format.channels()) <= MOST_SAMPLES;
  }

  /** Replaces those of the output's frames from {@code first} on that lie at a loop's edge. */
  public void mend(byte[] frames, int length, long first) {
    int frameSize = format.frameSize();
    for (Patch patch : patches == null ? List.<Patch>of() : patches) {
      long offset = (patch.first - first) * frameSize;
      long from = Math.max(0, offset);
      long to = Math.min(length, offset + patch.bytes.length);
      if (from < to) {
        System.arraycopy(patch.bytes, (int) (from - offset), frames, (int) from, (int) (to - from));
      }
    }
  }

  /** Warns if a loop ends with the output's so many frames, and could not be mended. */
  public void warnIfUnmended(long outputFrames) {
    if (ratio == 1 || in.metadata().loops.isEmpty() || canMend()) {
      return;
    }
    for (Metadata.Loop loop : in.metadata().loops) {
      if (Math.abs(lead() + loop.end() * ratio - outputFrames) < outputReach()) {
        in.warn(
            "the loop at its end may click"
                + (in.bytes().canSeek()
                    ? ""
                    : ", since a pipe cannot go back to the loop's start"));
      }
    }
  }

  /** The frames from shortly before the loop's end to the end of the output. */
  private Patch endOf(Metadata.Loop loop) throws IOException {
    Metadata.Loop moved = new Timeline(audio.format().rate(), format.rate(), lead()).move(loop);
    long length = moved.end() - moved.start();
    long first = Math.max(lead(), moved.end() - 2 * outputReach());
    int count = (int) Math.max(0, resampler.lengthFor(audio.frames()) - first);
    LoopedSource source = source(loop);
    double[] samples = convert(source, 0, first, count);
    long inputLength = loop.end() - loop.start();
    if (source.alternates() || Math.abs(inputLength * ratio - length) < 1e-9) {
      return patch(first, samples);
    }
    // These are the same frames as they would lie one round earlier, leading up to the start.
    double[] shifted = convert(source, inputLength, first - length, count);
    double fade = (double) Math.min(length, moved.end() - first);
    for (int at = 0; at < samples.length; at++) {
      long frame = first + at / format.channels();
      double left = Math.max(0, Math.min(1, (moved.end() - frame) / fade));
      samples[at] += (shifted[at] - samples[at]) * (1 + Math.cos(Math.PI * left)) / 2;
    }
    return patch(first, samples);
  }

  private LoopedSource source(Metadata.Loop loop) {
    return new LoopedSource(audio, loop, loop.start() < inputReach());
  }

  /** So many frames of output from {@code first} on, of the source without its first few frames. */
  private double[] convert(LoopedSource source, long dropped, long first, int count)
      throws IOException {
    long needed = (long) Math.floor((first - lead()) / ratio) - 2 * inputReach();
    long start = startOnBothGrids(needed);
    long skipped = first - Math.round(start * ratio);
    PcmFormat doubles = doubles();
    ByteResampler edge =
        ByteResampler.create(audio.format(), doubles, options.withDither(Dither.NONE));
    ByteBuffer output = ByteBuffer.allocate(count * doubles.frameSize());
    byte[] unused = new byte[(int) outputReach() * doubles.frameSize()];
    long unwanted = skipped * doubles.frameSize();
    int step = (int) inputReach();
    for (long frame = start; output.hasRemaining(); frame += step) {
      // Frames before those that are needed only set the grid, and may be anything.
      byte[] input =
          frame + step <= needed
              ? new byte[step * audio.format().frameSize()]
              : source.read(frame + dropped, step);
      edge.push(input, 0, input.length);
      while (unwanted > 0 && edge.available() > 0) {
        unwanted -= edge.pull(unused, 0, (int) Math.min(unwanted, unused.length));
      }
      edge.pull(output);
    }
    DoubleBuffer converted = output.flip().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    double[] samples = new double[converted.remaining()];
    converted.get(samples);
    return samples;
  }

  /** A frame of the input, no later than this one, on which a frame of the output falls. */
  private long startOnBothGrids(long latest) {
    long best = latest;
    for (long frame = latest; frame > latest - GRID_SEARCH && offGrid(best) > 1e-6; frame--) {
      best = offGrid(frame) < offGrid(best) ? frame : best;
    }
    return best;
  }

  private double offGrid(long frame) {
    return Math.abs(frame * ratio - Math.rint(frame * ratio));
  }

  private Patch patch(long first, double[] samples) {
    ByteBuffer bytes = ByteBuffer.allocate(samples.length * Double.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(samples);
    ByteResampler encoder =
        ByteResampler.create(
            doubles(), format, ResamplerOptions.defaults().withDither(options.dither()));
    encoder.push(bytes);
    encoder.flush();
    byte[] encoded = new byte[(int) encoder.available()];
    encoder.pull(encoded, 0, encoded.length);
    return new Patch(first, encoded);
  }

  private PcmFormat doubles() {
    return PcmFormat.of(format.rate(), format.channels(), PcmFormat.Encoding.FLOAT, Double.SIZE);
  }

  /** The frames of silence before the output's audio. */
  private long lead() {
    return resampler.lengthFor(0);
  }

  private long inputReach() {
    if (inputReach == 0) {
      // Long blocks add to the delay, and not to the reach.
      Plan plan =
          ByteResampler.create(audio.format(), format, options.withBlocks(Blocks.SHORT)).plan();
      double ofFilters = 2 * plan.delay() * audio.format().rate();
      inputReach = (long) Math.ceil(Math.max(ofFilters, LEAST_REACH / Math.min(1, ratio)));
    }
    return inputReach;
  }

  private long outputReach() {
    return (long) Math.ceil(inputReach() * ratio);
  }
}
