package io.primerate.file;

import io.primerate.Blocks;
import io.primerate.ByteResampler;
import io.primerate.Delay;
import io.primerate.Dither;
import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.engine.pcm.DownMix;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.Interruption;
import io.primerate.internal.files.io.LoopSeam;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.MetadataCut;
import io.primerate.internal.files.tags.Renewal;
import io.primerate.internal.files.tags.Timeline;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * One pass over an input's samples, which gives a range of their conversion a block at a time.
 * Files and floats are both made of these blocks. A conversion with the guard makes several passes.
 */
final class ConversionPass {
  static final int BLOCK_BYTES = 1 << 15;

  /** Takes the whole frames at the start of an array. */
  interface Receiver {
    void take(byte[] bytes, int length) throws IOException;
  }

  private final OpenInput input;
  private final PcmFormat format;
  private final ByteResampler resampler;
  private final ConvertedFrames frames;
  private final int outputSpeakers;
  private final Range range;
  private final LoopSeam seam;
  private final double gain;
  private final boolean mixed;

  /** The range's first frame in the whole conversion, and the frame after its last. */
  private final long first;

  private final long end;

  /** Where the header says that the whole conversion ends, or {@link ByteSource#UNKNOWN}. */
  private final long claimedEnd;

  /** The first frame that has to be converted, from which the progress counts. */
  private long workStart;

  private long clippedBefore;
  private boolean ended;

  /**
   * Designs the filters.
   *
   * @throws IllegalArgumentException if the options cannot be met
   */
  ConversionPass(OpenInput input, PcmFormat format, ResamplerOptions options, Range range) {
    this.input = input;
    this.format = format;
    this.range = range;
    first = range.first(format.rate());
    end = range.end(format.rate());
    PcmFormat source = input.audio().format();
    int speakers = input.context().metadata().speakers();
    List<String> toMix = input.context().metadata().speakersToMix();
    boolean byLayout =
        !toMix.isEmpty()
            && !hasMix(options)
            && format.channels() < source.channels()
            && Speakers.usual(format.channels()) != 0;
    ResamplerOptions chosen = withBlocksForFiles(options);
    if (byLayout) {
      chosen = chosen.withMix(DownMix.weights(toMix, source.channels(), format.channels()));
    }
    resampler = ByteResampler.create(source, format, chosen);
    seam = new LoopSeam(input.audio(), input.context(), format, chosen, resampler);
    gain = options.gain();
    mixed = hasMix(options) || format.channels() != source.channels();
    boolean unchanged =
        source.equals(format) && options.dither() == Dither.NONE && !mixed && gain == 0;
    frames = new ConvertedFrames(input, format, resampler, unchanged);
    claimedEnd = lengthFor(input.audio().claimedFrames());
    if (byLayout) {
      outputSpeakers = Speakers.of(Speakers.usual(format.channels()), format.channels());
    } else {
      outputSpeakers = mixed ? 0 : speakers;
    }
  }

  private static boolean hasMix(ResamplerOptions options) {
    return options.mix().length > 0;
  }

  /** A file does not care about delay, unless that is to be written into it as silence. */
  private static ResamplerOptions withBlocksForFiles(ResamplerOptions options) {
    boolean isSet = options.toProperties().containsKey("primerate.blocks");
    Blocks blocks = options.delay() == Delay.SILENCE ? Blocks.SHORT : Blocks.LONG;
    return isSet ? options : options.withBlocks(blocks);
  }

  PcmFormat format() {
    return format;
  }

  /** The frames that are expected, or {@link ByteSource#UNKNOWN}. */
  long frames() {
    return inRange(lengthFor(input.audio().frames()));
  }

  /** Like {@link #frames}, but a stream's header is believed too. */
  long claimedFrames() {
    return inRange(claimedEnd);
  }

  private long lengthFor(long inputFrames) {
    return inputFrames == ByteSource.UNKNOWN ? inputFrames : resampler.lengthFor(inputFrames);
  }

  private long inRange(long length) {
    return length == ByteSource.UNKNOWN ? length : Math.max(0, Math.min(length, end) - first);
  }

  /** What is known of the input's metadata so far, as it has to be for the output. */
  Metadata metadata() {
    Timeline timeline =
        new Timeline(input.audio().format().rate(), format.rate(), resampler.lengthFor(0) - first);
    long length = ended ? Math.max(0, frames.position() - first) : frames();
    Metadata moved =
        new Renewal(input.audio().format(), format, timeline, gain, mixed, !range.isWhole(), length)
            .of(input.context().metadata());
    moved.speakers(outputSpeakers);
    if (!range.isWhole()) {
      MetadataCut.keepWithin(moved, end - first);
    }
    return moved;
  }

  /** The samples of the range that were saturated so far. */
  long clippedSamples() {
    return resampler.clippedSamples() - clippedBefore;
  }

  /** Hands all frames to a receiver, unless they become more than the check allows. */
  void run(Receiver receiver, LengthCheck check, DoubleConsumer progress) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    for (int count; (count = read(block, block.length, progress)) >= 0; ) {
      check.require(frames.position() - first);
      receiver.take(block, count);
    }
  }

  /**
   * Reads whole frames into the start of a block of {@link #BLOCK_BYTES}, and returns their bytes,
   * or -1 at the end.
   */
  int read(byte[] block, int length, DoubleConsumer progress) throws IOException {
    Interruption.check();
    if (ended) {
      return -1;
    }
    seam.prepare();
    if (frames.position() < first && first < end) {
      reachFirst(block, progress);
    }
    int frameSize = format.frameSize();
    long left = first < end ? end - frames.position() : 0;
    int wanted = (int) Math.min(length / frameSize, left);
    int done = 0;
    int count = wanted == 0 ? -1 : 0;
    // Whoever listens to a live pipe should not wait for a block to fill.
    while (count >= 0 && done < wanted && (done == 0 || input.context().bytes().canSeek())) {
      count = frames.read(block, done * frameSize, wanted - done);
      done += Math.max(0, count);
    }
    seam.mend(block, done * frameSize, frames.position() - done);
    if (done == 0) {
      finish();
    }
    progress.accept(ended ? 1 : share());
    return ended ? -1 : done * frameSize;
  }

  /** Jumps to the range's first frame, or else converts what comes before it and drops that. */
  private void reachFirst(byte[] block, DoubleConsumer progress) throws IOException {
    frames.tryJump(first, () -> progress.accept(0));
    workStart = frames.position();
    int most = block.length / format.frameSize();
    while (frames.position() < first
        && frames.read(block, 0, (int) Math.min(most, first - frames.position())) >= 0) {
      progress.accept(share());
    }
    clippedBefore = resampler.clippedSamples();
  }

  /** How much of the work is done, by the frames if their number is known and else by the bytes. */
  private double share() {
    long goal = claimedEnd == ByteSource.UNKNOWN ? end : Math.min(end, claimedEnd);
    boolean known = goal != Range.NEVER && goal > workStart;
    double byFrames = known ? (double) (frames.position() - workStart) / (goal - workStart) : 0;
    ByteSource bytes = input.context().bytes();
    boolean byBytes = claimedEnd == ByteSource.UNKNOWN && bytes.size() > 0;
    return Math.min(1, Math.max(byFrames, byBytes ? (double) bytes.position() / bytes.size() : 0));
  }

  private void finish() throws IOException {
    ended = true;
    input.finish();
    seam.warnIfUnmended(frames.length());
    if (first > 0 && first < end && frames.length() <= first) {
      input.warn(range.beyondTheEnd(frames.length() / format.rate()));
    }
  }
}
