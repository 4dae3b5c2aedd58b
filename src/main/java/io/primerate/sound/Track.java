package io.primerate.sound;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;

/** A track of a {@link JoinedStream}, from when it is taken until it starts to play. */
final class Track {
  private final AudioInputStream stream;
  private @Nullable Source source;
  private byte[] firstBytes = {};

  Track(AudioInputStream stream) {
    this.stream = Objects.requireNonNull(stream, "a track is null");
  }

  AudioInputStream stream() {
    return stream;
  }

  /**
   * Its samples, through a decoder if it needs one.
   *
   * @throws IllegalArgumentException if nobody decodes it
   */
  Source source() {
    if (source == null) {
      AudioFormat decoded = OtherProviders.decodedFormat(stream.getFormat());
      source = new Source(OtherProviders.decode(stream, decoded));
    }
    return source;
  }

  /** Whether it has no audio. Finding that out may read its {@link #firstBytes}. */
  boolean isEmpty() throws IOException {
    byte[] block = new byte[ProviderFaults.SAFE_REQUEST_FRAMES * source().frameSize()];
    int count = source().stream().read(block, 0, block.length);
    firstBytes = Arrays.copyOf(block, Math.max(0, count));
    return count < 0;
  }

  /** What has been read from its source already. */
  byte[] firstBytes() {
    return firstBytes;
  }

  void close() throws IOException {
    (source == null ? stream : source.stream()).close();
  }

  /** Closes it because of a failure, and returns that. */
  <T extends Exception> T closeAfter(T failure) {
    try {
      close();
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
    return failure;
  }
}
