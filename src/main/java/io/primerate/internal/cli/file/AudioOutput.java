package io.primerate.internal.cli.file;

import java.io.IOException;
import javax.sound.sampled.AudioFormat;

/** Writes samples into a container, and mends the header at the end where it can seek. */
public final class AudioOutput {
  private final Destination destination;
  private final FileType type;
  private final AudioFormat format;
  private final int channelMask;
  private final boolean roomForRf64;
  private long dataBytes;

  /**
   * Writes the header.
   *
   * @param frames how many will follow, or a negative number if that is not certain
   */
  public AudioOutput(
      Destination destination, FileType type, AudioFormat format, int channelMask, long frames)
      throws IOException {
    this.destination = destination;
    this.type = type;
    this.format = format;
    this.channelMask = channelMask;
    long expected = frames < 0 ? Header.UNKNOWN : frames * format.getFrameSize();
    roomForRf64 = expected > WavWriter.MAX_RIFF_DATA || (frames < 0 && destination.canRewrite());
    requireFits(expected);
    byte[] header = header(expected);
    destination.write(header, header.length);
  }

  /** Appends samples. */
  public void write(byte[] bytes, int length) throws IOException {
    dataBytes += length;
    requireFits(dataBytes);
    destination.write(bytes, length);
  }

  /** Completes the file. */
  public void finish() throws IOException {
    if (destination.canRewrite()) {
      // On a pipe, a reader that goes to the end would take the pad byte for a sample.
      boolean padded = type == FileType.WAV || type == FileType.AIFF;
      destination.write(new byte[1], padded ? (int) (dataBytes % 2) : 0);
      destination.rewriteStart(header(dataBytes));
    }
    destination.commit();
  }

  private void requireFits(long bytes) throws IOException {
    if (type == FileType.AIFF && bytes > AiffWriter.MAX_DATA) {
      throw new IOException("the output is too large for AIFF, which holds 2 GB; write WAV or AU");
    }
  }

  private byte[] header(long bytes) {
    return switch (type) {
      case WAV -> WavWriter.header(format, channelMask, bytes, roomForRf64);
      case AIFF -> AiffWriter.header(format, bytes);
      case AU -> AuHeader.write(format, bytes);
      case RAW -> new byte[0];
    };
  }
}
