package io.primerate.internal.files.io;

import io.primerate.ByteResampler;
import io.primerate.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives one format to audio whose rate or channels change on the way, as they may in files that
 * were joined. The first part passes untouched, and later parts are converted to its format, so
 * they keep their pitch and their duration.
 */
public final class UniformStream extends BlockStream {
  private static final int BLOCK_FRAMES = 4096;

  private final BlockStream source;
  private final Supplier<PcmFormat> latestFormat;
  private final ReadContext in;
  private final PcmFormat format;
  private ByteBuffer converted = ByteBuffer.allocate(0);

  /** The format of the current part, and its resampler if it needs one. */
  private PcmFormat partFormat;

  private @Nullable ByteResampler resampler;

  /** Whether the current part is over, and its resampler is only being emptied. */
  private boolean partEnded;

  /** The block that ended the part, or null if the end of the source did. */
  private @Nullable ByteBuffer held;

  /**
   * Joins the parts of a source that nothing has been read from.
   *
   * @param source whose blocks are whole frames of one format each
   * @param latestFormat tells the format of the source's latest block, and before the first block
   *     the format that all are converted to
   */
  public UniformStream(BlockStream source, Supplier<PcmFormat> latestFormat, ReadContext in) {
    this.source = source;
    this.latestFormat = latestFormat;
    this.in = in;
    format = latestFormat.get();
    partFormat = format;
  }

  /** The format of all the samples. */
  public PcmFormat format() {
    return format;
  }

  /** Uses up the source without converting it, and tells how many frames reading would give. */
  public long countFrames() throws IOException {
    long earlierParts = 0;
    long partFrames = 0;
    for (ByteBuffer block = nextOfSource(); block != null; block = nextOfSource()) {
      if (formatHasChanged()) {
        earlierParts += convertedLength(partFrames);
        partFrames = 0;
        startPart();
      }
      partFrames += block.remaining() / partFormat.frameSize();
    }
    return earlierParts + convertedLength(partFrames);
  }

  private long convertedLength(long frames) {
    return resampler == null ? frames : resampler.lengthFor(frames);
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    if (resampler != null && resampler.pull(converted.clear()) > 0) {
      return converted.flip();
    }
    ByteBuffer block = partEnded ? held : nextOfSource();
    if (block == null || formatHasChanged()) {
      if (resampler != null && !partEnded) {
        resampler.flush();
        partEnded = true;
        held = block;
        return converted.limit(0);
      } else if (block == null) {
        return null;
      }
      startPart();
    }
    if (resampler == null) {
      return block;
    }
    resampler.push(block);
    return converted.limit(0);
  }

  /** The source's next block that is not empty, or null at its end. */
  private @Nullable ByteBuffer nextOfSource() throws IOException {
    ByteBuffer block = source.nextBlock();
    while (block != null && !block.hasRemaining()) {
      block = source.nextBlock();
    }
    return block;
  }

  @SuppressWarnings("ReferenceEquality") // spares the slow comparison for nearly every block
  private boolean formatHasChanged() {
    PcmFormat latest = latestFormat.get();
    if (latest != partFormat && latest.equals(partFormat)) {
      partFormat = latest;
    }
    return latest != partFormat;
  }

  private void startPart() throws IOException {
    partFormat = latestFormat.get();
    partEnded = false;
    resampler = null;
    if (partFormat.equals(format)) {
      return;
    }
    try {
      resampler = ByteResampler.create(partFormat, format);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "it changes on the way to a format that cannot be converted: " + e.getMessage(), e);
    }
    if (converted.capacity() == 0) {
      converted = ByteBuffer.allocate(BLOCK_FRAMES * format.frameSize());
    }
    in.warn(
        "its sample rate or its channels change on the way; later parts were converted to the first"
            + " part's "
            + Math.round(format.rate())
            + " Hz and "
            + (format.channels() == 1 ? "1 channel" : format.channels() + " channels"));
  }
}
