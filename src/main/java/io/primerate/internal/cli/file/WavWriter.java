package io.primerate.internal.cli.file;

import java.nio.ByteOrder;
import java.util.HexFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Writes WAV headers. The JDK's writer has neither the extensible header nor RF64. */
final class WavWriter {
  private static final long NO_SIZE = 0xFFFF_FFFFL;

  /** What a RIFF's size field can count, less room for the header. */
  static final long MAX_RIFF_DATA = NO_SIZE - 256;

  /** A subformat's GUID, after its two bytes of format code. */
  private static final byte[] GUID_TAIL = HexFormat.of().parseHex("000000001000800000aa00389b71");

  private WavWriter() {}

  /**
   * With {@code roomForRf64}, the header is as long whether or not the data turns out to need it.
   */
  static byte[] header(AudioFormat format, int channelMask, long dataBytes, boolean roomForRf64) {
    boolean rf64 = dataBytes > MAX_RIFF_DATA;
    boolean counted = dataBytes != Header.UNKNOWN && !rf64;
    long frames = dataBytes / format.getFrameSize();
    HeaderWriter chunks = writer().chunk("fmt ", formatChunk(format, channelMask));
    if (code(format.getEncoding()) != WavReader.PCM) {
      chunks.chunk("fact", writer().u32(counted ? frames : NO_SIZE));
    }
    chunks.tag("data").u32(counted ? dataBytes : NO_SIZE);

    long size = 4 + (roomForRf64 ? 36 : 0) + chunks.length() + dataBytes + dataBytes % 2;
    HeaderWriter header =
        writer().tag(rf64 ? "RF64" : "RIFF").u32(counted ? size : NO_SIZE).tag("WAVE");
    if (rf64) {
      header.chunk("ds64", writer().s64(size).s64(dataBytes).s64(frames).u32(0));
    } else if (roomForRf64) {
      header.chunk("JUNK", writer().put(new byte[28]));
    }
    return header.put(chunks.bytes()).bytes();
  }

  private static HeaderWriter formatChunk(AudioFormat format, int channelMask) {
    int code = code(format.getEncoding());
    int containerBits = format.getFrameSize() / format.getChannels() * Byte.SIZE;
    boolean extensible =
        !Header.isG711(format.getEncoding())
            && (format.getChannels() > 2 || format.getSampleSizeInBits() != containerBits);
    long rate = (long) format.getSampleRate();
    HeaderWriter chunk =
        writer()
            .u16(extensible ? WavReader.EXTENSIBLE : code)
            .u16(format.getChannels())
            .u32(rate)
            .u32(rate * format.getFrameSize())
            .u16(format.getFrameSize())
            .u16(containerBits);
    if (extensible) {
      return chunk
          .u16(22)
          .u16(format.getSampleSizeInBits())
          .u32(channelMask)
          .u16(code)
          .put(GUID_TAIL);
    }
    return code == WavReader.PCM ? chunk : chunk.u16(0);
  }

  private static int code(Encoding encoding) {
    if (Header.isG711(encoding)) {
      return encoding.equals(Encoding.ULAW) ? WavReader.ULAW : WavReader.ALAW;
    }
    return encoding.equals(Encoding.PCM_FLOAT) ? WavReader.FLOAT : WavReader.PCM;
  }

  private static HeaderWriter writer() {
    return new HeaderWriter(ByteOrder.LITTLE_ENDIAN);
  }
}
