package io.primerate.sound;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Passes over bytes of a source without converting them. Reading them is always safe. The source's
 * {@code skip} is quicker, but a decoder skips compressed bytes, a pipe throws, and a skip that
 * fails does not say how far it came. So it is only used for long distances in what seems a file.
 */
final class SourceSkipper {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Reading less than this takes a fraction of a millisecond. */
  private static final int SHORTEST_SKIP = 1 << 19;

  private final Source source;
  private byte[] buffer = {};
  private boolean hasSkipped;
  private boolean refusesToSkip;

  /** Whether the source has ever said that bytes were available, so that 0 may mean its end. */
  private boolean reportsAvailable;

  /** What interrupted a skip, and so left the source at an unknown place. */
  private @Nullable Exception lostBy;

  SourceSkipper(Source source) {
    this.source = source;
  }

  /** Passes over about so many bytes, and returns how many, or -1 at the end. */
  long pass(long bytes) throws IOException {
    if (lostBy != null) {
      throw new IOException("the source failed during a skip, so its position is lost", lostBy);
    }
    long distance = skippable(bytes);
    return distance > 0 ? skip(distance - distance % source.frameSize()) : read(bytes);
  }

  private long skippable(long bytes) {
    int available = source.available();
    reportsAvailable |= available > 0;
    if (bytes < SHORTEST_SKIP || refusesToSkip || !source.skipsExactly()) {
      return 0;
    } else if (available >= Source.FILE_BYTES) {
      // A file lets itself be skipped beyond its end, which would give a wrong count.
      return ProviderFaults.mayInventAvailable(source) ? 0 : Math.min(bytes, available);
    }
    return reportsAvailable || source.markSupported() || source.frames() < 0 ? 0 : bytes;
  }

  /** The first skip is of one frame, so that a source which cannot skip loses nothing by it. */
  private long skip(long bytes) throws IOException {
    try {
      long skipped = source.stream().skip(hasSkipped ? bytes : source.frameSize());
      hasSkipped = true;
      refusesToSkip = skipped <= 0;
      return Math.max(0, skipped);
    } catch (IOException | RuntimeException e) {
      refusesToSkip = true;
      // Our own streams only throw from a skip that has passed over nothing.
      lostBy = hasSkipped && !(source.stream() instanceof ConvertedStream) ? e : null;
      if (hasSkipped || e instanceof InterruptedIOException) {
        throw e;
      }
      return 0;
    }
  }

  private int read(long bytes) throws IOException {
    if (buffer.length == 0) {
      buffer = new byte[BUFFER_BYTES];
    }
    long least = (long) ProviderFaults.SAFE_REQUEST_FRAMES * source.frameSize();
    int wanted = (int) Math.min(Math.max(bytes, least), BUFFER_BYTES);
    return source.stream().read(buffer, 0, wanted - wanted % source.frameSize());
  }

  /** The bytes of the latest read, which may have gone beyond those that were to be passed. */
  byte[] buffer() {
    return buffer;
  }
}
