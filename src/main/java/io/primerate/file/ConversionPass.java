package io.primerate.file;

import io.primerate.ByteResampler;
import io.primerate.Dither;
import io.primerate.PcmFormat;
import io.primerate.ResamplerOptions;
import io.primerate.internal.engine.pcm.DownMix;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.Timeline;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoubleConsumer;

/**
 * One pass over an input's samples: it resamples them a block at a time, and hands them to a
 * receiver. A conversion with the guard makes several passes.
 */
final class ConversionPass {
  private static final int BLOCK_BYTES = 1 << 15;

  /** Takes the whole frames at the start of an array. */
  interface Receiver {
    void take(byte[] bytes, int length) throws IOException;
  }

  private final OpenInput input;
  private final PcmFormat format;
  private final ByteResampler resampler;
  private final boolean unchanged;
  private final int outputSpeakers;

  /**
   * Designs the filters.
   *
   * @throws IllegalArgumentException if the options cannot be met
   */
  ConversionPass(OpenInput input, PcmFormat format, ResamplerOptions options) {
    this.input = input;
    this.format = format;
    PcmFormat source = input.audio().format();
    int speakers = input.context().metadata().speakers();
    boolean byLayout =
        speakers != 0
            && !hasMix(options)
            && format.channels() < source.channels()
            && Speakers.usual(format.channels()) != 0;
    resampler =
        ByteResampler.create(
            source,
            format,
            byLayout
                ? options.withMix(DownMix.weights(speakers, source.channels(), format.channels()))
                : options);
    unchanged =
        source.equals(format)
            && options.dither() == Dither.NONE
            && !hasMix(options)
            && gainOf(options) == 0;
    if (byLayout) {
      outputSpeakers = Speakers.of(Speakers.usual(format.channels()), format.channels());
    } else {
      outputSpeakers = hasMix(options) || format.channels() != source.channels() ? 0 : speakers;
    }
  }

  private static boolean hasMix(ResamplerOptions options) {
    return options.toProperties().containsKey("primerate.mix");
  }

  static double gainOf(ResamplerOptions options) {
    return options.toProperties().get("primerate.gain") instanceof Double decibels ? decibels : 0;
  }

  /** The frames that are expected, or {@link ByteSource#UNKNOWN}. */
  long frames() {
    long frames = input.audio().frames();
    return frames == ByteSource.UNKNOWN ? frames : resampler.lengthFor(frames);
  }

  /** What is known of the input's metadata so far, as it has to be for the output. */
  Metadata metadata() {
    Timeline timeline =
        new Timeline(input.audio().format().rate(), format.rate(), resampler.lengthFor(0));
    Metadata moved = input.context().metadata().movedBy(timeline);
    moved.speakers(outputSpeakers);
    return moved;
  }

  /** Moves all samples, and returns how many were clipped. */
  long run(Receiver receiver, DoubleConsumer progress) throws IOException {
    ByteSource bytes = input.context().bytes();
    InputStream samples = input.audio().samples();
    byte[] block = new byte[BLOCK_BYTES];
    int filled = 0;
    for (boolean ended = false; !ended; ) {
      int count =
          unchanged
              ? samples.read(block, filled, block.length - filled)
              : resampler.push(samples, BLOCK_BYTES);
      bytes.throwIfFailed();
      ended = count < 0;
      if (ended) {
        resampler.flush();
      }
      filled += unchanged ? Math.max(0, count) : 0;
      do {
        filled += unchanged ? 0 : resampler.pull(block, filled, block.length - filled);
        // Whoever listens to a live pipe should not wait for a block to fill.
        if (block.length - filled < format.frameSize() || ended || !bytes.canSeek()) {
          int whole = filled - filled % format.frameSize();
          receiver.take(block, whole);
          filled -= whole;
          System.arraycopy(block, whole, block, 0, filled);
          progress.accept(bytes.size() > 0 ? (double) bytes.position() / bytes.size() : 0);
        }
      } while (!unchanged && resampler.available() > 0);
    }
    input.finish();
    return resampler.clippedSamples();
  }
}
