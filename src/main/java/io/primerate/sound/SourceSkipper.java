package io.primerate.sound;

import java.io.IOException;

/**
 * Passes over bytes of a source without converting them. It only calls the source's {@code skip}
 * where that is exact and loses nothing. Decoders skip compressed bytes or throw, and a buffered
 * pipe throws after it has skipped some of its buffer. Everywhere else it reads.
 */
final class SourceSkipper {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Source source;
  private byte[] buffer = {};
  private boolean refused;

  /** Whether the source has ever said that bytes were available, so that 0 may mean its end. */
  private boolean tells;

  SourceSkipper(Source source) {
    this.source = source;
  }

  /** Passes over about so many bytes, and returns how many, or -1 at the end. */
  long pass(long bytes) throws IOException {
    int frameSize = source.frameSize();
    int available = source.available();
    tells |= available > 0;
    long skippable =
        bytes < frameSize || refused || !source.skipsExactly() ? 0 : skippable(bytes, available);
    if (skippable > 0) {
      try {
        long skipped = source.stream().skip(skippable - skippable % frameSize);
        refused = skipped <= 0;
        return Math.max(0, skipped);
      } catch (IOException | UnsupportedOperationException cannot) {
        refused = true;
        return Math.max(0, available - source.available());
      }
    }
    if (buffer.length == 0) {
      buffer = new byte[BUFFER_BYTES];
    }
    long least = (long) ProviderFaults.SAFE_REQUEST_FRAMES * frameSize;
    int wanted = (int) Math.min(Math.max(bytes, least), BUFFER_BYTES);
    return source.stream().read(buffer, 0, wanted - wanted % frameSize);
  }

  private long skippable(long bytes, int available) {
    if (available >= Source.FILE_BYTES) {
      // A file lets itself be skipped beyond its end, which would give a wrong count.
      return Math.min(bytes, available);
    }
    return tells || source.markSupported() || source.frames() < 0 ? 0 : bytes;
  }

  /** The bytes of the latest read, which may have gone beyond those that were to be passed. */
  byte[] buffer() {
    return buffer;
  }
}
