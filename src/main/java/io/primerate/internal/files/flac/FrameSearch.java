package io.primerate.internal.files.flac;

import io.primerate.internal.files.flac.FrameScanner.Frame;
import io.primerate.internal.files.io.ByteSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frame with a given sample in an input that can seek, by bisection on the numbers in the
 * frames' headers. That takes a few dozen frames, so a seek table, which may be stale, is not used.
 */
final class FrameSearch {
  /** The bytes of the first step, both of the checks and of the way back from the end. */
  private static final int FIRST_STEP = 1 << 10;

  private final FrameScanner scanner;
  private final long inputSize;
  private final int fixedSize;
  private final boolean reliable;

  /**
   * Checks the frames after a known one. Like a search, that moves the input's position.
   *
   * @param fixedSize see {@link FrameHeader#firstSample}
   * @param endSample which no frame passes, if the stream's header is right
   */
  FrameSearch(ByteSource bytes, StreamInfo stream, int fixedSize, Frame known, long endSample)
      throws IOException {
    scanner = new FrameScanner(bytes, stream);
    inputSize = bytes.size();
    this.fixedSize = fixedSize;
    reliable = numbersRise(known, endSample);
  }

  /**
   * The last frame that starts at or before a sample.
   *
   * @param known a frame before that sample, which is returned if the numbers cannot be relied on
   */
  Frame find(long sample, Frame known) throws IOException {
    Frame low = known;
    long high = inputSize;
    while (reliable && low.end() < high && endOf(low) <= sample) {
      long middle = (low.end() + high) / 2;
      Frame found = firstBetween(middle, high);
      if (found == null || startOf(found) > sample) {
        high = middle;
      } else {
        low = found;
      }
    }
    return low;
  }

  /** The numbers start again where files were joined, and some encoders count in their own way. */
  private boolean numbersRise(Frame known, long endSample) throws IOException {
    Frame before = known;
    // The checks lie closer at first, since a short file may stand before a long one.
    for (long from = known.end(), to; from < inputSize; from = to) {
      to =
          Math.min(
              inputSize,
              from + Math.max(FIRST_STEP, Math.min(from - known.start(), inputSize / 8) / 2));
      Frame found = to < inputSize ? firstBetween(from, to) : lastAfter(before);
      if (found != null && found.start() > before.start()) {
        boolean regular = before.header().variable() || before.header().size() == fixedSize;
        if (!regular || startOf(found) < endOf(before)) {
          return false;
        }
        before = found;
      }
    }
    return endOf(before) <= endSample;
  }

  private @Nullable Frame lastAfter(Frame known) throws IOException {
    Frame last = null;
    long from = inputSize;
    for (long tail = FIRST_STEP; last == null && from > known.end(); tail *= 4) {
      from = Math.max(known.end(), inputSize - tail);
      for (Frame next = firstBetween(from, inputSize);
          next != null;
          next = scanner.next(inputSize)) {
        last = next;
      }
    }
    return last;
  }

  private @Nullable Frame firstBetween(long from, long to) throws IOException {
    scanner.seek(from);
    return scanner.next(to);
  }

  private long startOf(Frame frame) {
    return frame.header().firstSample(fixedSize);
  }

  private long endOf(Frame frame) {
    return startOf(frame) + frame.header().size();
  }
}
