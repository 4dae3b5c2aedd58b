package io.primerate.internal.files.io;

import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.io.InputStream;

/**
 * A file's frames, with a sampler's loop going on where the file has none: after its end, and
 * before its start. Its samples must be able to go back to a mark, and are left at their start.
 */
final class LoopedSource {
  private static final int ALTERNATING = 1;

  private final DecodedAudio audio;
  private final Metadata.Loop loop;
  private final boolean loopsBefore;
  private final int frameSize;

  /** Without {@code loopsBefore}, the first frame stands for all that come before it. */
  LoopedSource(DecodedAudio audio, Metadata.Loop loop, boolean loopsBefore) {
    this.audio = audio;
    this.loop = loop;
    this.loopsBefore = loopsBefore;
    frameSize = audio.format().frameSize();
  }

  /** Whether the loop turns round at its ends, where others jump. */
  boolean alternates() {
    return loop.direction() == ALTERNATING;
  }

  /** The bytes of so many frames from {@code first} on, which may lie outside the file. */
  byte[] read(long first, int count) throws IOException {
    byte[] bytes = new byte[count * frameSize];
    Excerpt excerpt = new Excerpt(0, new byte[0]);
    for (int at = 0; at < count; at++) {
      long frame = frameInFile(first + at);
      if (!excerpt.holds(frame)) {
        // This reaches both ways, so that a short loop is read only once.
        excerpt = excerpt(frame - count, 2 * count);
      }
      excerpt.copy(frame, bytes, at * frameSize);
    }
    return bytes;
  }

  private long frameInFile(long frame) {
    if (frame >= 0 && frame < audio.frames()) {
      return frame;
    } else if (frame < 0 && !loopsBefore) {
      return 0;
    }
    long length = loop.end() - loop.start();
    long period = alternates() ? Math.max(1, 2 * length - 2) : length;
    long phase = Math.floorMod(frame - loop.start(), period);
    return loop.start() + (phase < length ? phase : period - phase);
  }

  private Excerpt excerpt(long first, int count) throws IOException {
    long from = Math.max(0, Math.min(first, audio.frames() - count));
    byte[] bytes = new byte[(int) Math.min(count, audio.frames()) * frameSize];
    InputStream samples = audio.samples();
    samples.mark(Integer.MAX_VALUE);
    long before = from * frameSize;
    if (samples.skip(before) < before
        || samples.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      throw new IOException("the file shrank as it was read");
    }
    samples.reset();
    return new Excerpt(from, bytes);
  }

  /** Consecutive frames of the file. */
  private final class Excerpt {
    private final long first;
    private final byte[] bytes;

    Excerpt(long first, byte[] bytes) {
      this.first = first;
      this.bytes = bytes;
    }

    boolean holds(long frame) {
      return frame >= first && frame < first + bytes.length / frameSize;
    }

    void copy(long frame, byte[] to, int offset) {
      System.arraycopy(bytes, (int) (frame - first) * frameSize, to, offset, frameSize);
    }
  }
}
