package io.primerate.sound;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** A stream of uncompressed audio, and how far what it says about itself can be believed. */
final class Source {
  /** No pipe holds so much, and a socket rarely does before its first read. */
  static final int FILE_BYTES = 1 << 18;

  private static final double BUFFERED_FILE_SECONDS = 0.25;

  private static final byte[] NOTHING = {};

  /** On Java 8, a skip that a buffer cuts short within a frame throws, and loses its place. */
  private static final boolean JDK_SKIPS_WHOLE_FRAMES =
      !"1.8".equals(System.getProperty("java.specification.version"));

  private final AudioInputStream stream;
  private final AudioFormat format;
  private final int frameSize;
  private final long frames;
  private final boolean live;

  /** What a live source had available before it was first read. */
  private final int backlog;

  Source(AudioInputStream stream) {
    this.stream = stream;
    format = ProviderFaults.realFormat(stream);
    frameSize = Formats.pcm(format).frameSize();
    long declared = stream.getFrameLength();
    // Without a frame size, a stream's length is not in frames.
    boolean believed =
        declared >= 0
            && format.getFrameSize() > 0
            && !ProviderFaults.misstatesLength(stream)
            && !DeclaredLength.isPlaceholder(declared, frameSize, this);
    frames = believed ? declared : NOT_SPECIFIED;
    // A subclass is a decoder or a codec, whose short reads only mark the ends of its blocks.
    live =
        stream instanceof ConvertedStream converted
            ? converted.isLive()
            : stream.getClass() == AudioInputStream.class && declared < 0;
    backlog = live ? available() : 0;
  }

  AudioInputStream stream() {
    return stream;
  }

  AudioFormat format() {
    return format;
  }

  int frameSize() {
    return frameSize;
  }

  /** The length, or {@code NOT_SPECIFIED} if there is none to be trusted. */
  long frames() {
    return frames;
  }

  /** Whether this may be a line or a socket, whose reader should not wait for audio to come. */
  boolean isLive() {
    return live;
  }

  /** Whether reads of 0 may be all that ever comes, as from a line that was closed. */
  boolean mayStop() {
    return stream.getFrameLength() < 0;
  }

  /** Whether {@code skip} passes over just the bytes that a read would give, if it works at all. */
  boolean skipsExactly() {
    boolean placeholder = frames < 0 && stream.getFrameLength() >= 0;
    return stream instanceof ConvertedStream
        || (JDK_SKIPS_WHOLE_FRAMES
            && stream.getClass() == AudioInputStream.class
            && (!placeholder || markSupported()));
  }

  boolean markSupported() {
    try {
      return stream.markSupported();
    } catch (RuntimeException e) {
      // A generator may extend AudioInputStream with no stream inside, and only override read.
      return false;
    }
  }

  int available() {
    try {
      return Math.max(0, stream.available());
    } catch (IOException | RuntimeException e) {
      // The JDK's converter never asks, so programs get by with sources that cannot tell.
      return 0;
    }
  }

  /**
   * After a short read: whether the next read would wait for audio that has yet to arrive. A file
   * or an array that has run dry is at its end instead, and the next read says so at once.
   *
   * @param taken the bytes that have been read in all
   */
  boolean hasPaused(long taken) throws IOException {
    if (!live || available() > 0) {
      return false;
    }
    boolean marks = markSupported();
    double fileBytes =
        marks ? BUFFERED_FILE_SECONDS * format.getSampleRate() * frameSize : FILE_BYTES;
    boolean allThereFromTheStart = backlog >= fileBytes && backlog >= taken;
    // An array reports its end even to a read of nothing, which cannot block.
    return !allThereFromTheStart && !(marks && stream.read(NOTHING, 0, 0) < 0);
  }
}
