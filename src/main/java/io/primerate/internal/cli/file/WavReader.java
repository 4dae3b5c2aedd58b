package io.primerate.internal.cli.file;

import java.io.IOException;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import org.jspecify.annotations.Nullable;

/** Reads the header of RIFF, RIFX and RF64 WAV. The JDK's reader knows only the first, in part. */
final class WavReader {
  static final int PCM = 1;
  static final int FLOAT = 3;
  static final int ALAW = 6;
  static final int ULAW = 7;
  static final int EXTENSIBLE = 0xFFFE;

  private final HeaderReader in;
  private boolean bigEndian;
  private @Nullable AudioFormat format;
  private int channelMask;
  private long longDataBytes;

  WavReader(HeaderReader in) {
    this.in = in;
  }

  Header read() throws IOException {
    bigEndian = in.tag().equals("RIFX");
    in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long end = 8 + in.u32();
    in.tag();
    long dataOffset = 0;
    long dataBytes = 0;
    while (true) {
      String tag = in.tag();
      long size = in.u32();
      long start = in.position();
      if (tag.equals("fmt ")) {
        readFormat(size);
      } else if (tag.equals("ds64")) {
        in.s64();
        longDataBytes = in.s64();
      } else if (tag.equals("data")) {
        dataOffset = start;
        dataBytes = dataBytes(size, end);
      }
      if (format != null && dataOffset > 0) {
        return new Header(format, channelMask, dataOffset, dataBytes);
      }
      in.finishChunk(start, size);
    }
  }

  private long dataBytes(long size, long end) throws IOException {
    if (size == 0xFFFF_FFFFL && longDataBytes > 0) {
      return longDataBytes;
    }
    // A writer that could not seek back, or never got to, leaves 0 in front of its samples.
    return size == 0 && !in.seesChunkWithin(end) ? Header.UNKNOWN : in.dataBytes(size);
  }

  private void readFormat(long size) throws IOException {
    if (size < 16 || size > 0xFFFF) {
      throw new IOException("the header claims a format chunk of " + size + " bytes");
    }
    int code = in.u16();
    int channels = in.u16();
    long rate = in.u32();
    in.u32();
    int frameSize = in.u16();
    int bits = in.u16();
    frameSize = frameSize == 0 ? (bits + 7) / 8 * channels : frameSize;
    if (code == EXTENSIBLE && size >= 40) {
      in.u16();
      int validBits = in.u16();
      channelMask = (int) in.u32();
      // RIFX writers differ on which half of the GUID's first word holds the code.
      int word = (int) in.u32();
      code = (word | word >>> Short.SIZE) & 0xFFFF;
      bits = code == PCM && validBits != 0 ? validBits : bits;
    }
    if (code == PCM && bits == Long.SIZE) {
      throw new IOException("its integers have 64 bits; the limit is 32");
    }
    Encoding encoding = encoding(code, frameSize == channels);
    format = Header.format(encoding, (double) rate, bits, channels, frameSize, bigEndian);
  }

  private static Encoding encoding(int code, boolean oneByte) throws IOException {
    return switch (code) {
      case PCM -> oneByte ? Encoding.PCM_UNSIGNED : Encoding.PCM_SIGNED;
      case FLOAT -> Encoding.PCM_FLOAT;
      case ALAW -> Encoding.ALAW;
      case ULAW -> Encoding.ULAW;
      default ->
          throw new IOException(
              "WAV format 0x" + Integer.toHexString(code) + " is none of PCM, float and G.711");
    };
  }
}
