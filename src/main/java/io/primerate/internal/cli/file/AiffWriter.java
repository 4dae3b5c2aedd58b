package io.primerate.internal.cli.file;

import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Writes AIFF headers, or AIFF-C for the float and G.711 that the JDK's writer lacks. */
final class AiffWriter {
  /** Its sizes are signed. */
  static final long MAX_DATA = Integer.MAX_VALUE - 256;

  private static final long PLACEHOLDER = 0x7F10_0000L;
  private static final long AIFC_VERSION = 0xA280_5140L;

  private AiffWriter() {}

  static byte[] header(AudioFormat format, long dataBytes) {
    long frames = (dataBytes == Header.UNKNOWN ? PLACEHOLDER : dataBytes) / format.getFrameSize();
    long data = frames * format.getFrameSize();
    double rate = format.getSampleRate();
    HeaderWriter common =
        writer()
            .u16(format.getChannels())
            .u32(frames)
            .u16(format.getSampleSizeInBits())
            .u16(AiffReader.BIAS + Math.getExponent(rate))
            .s64((Double.doubleToLongBits(rate) << 11) | Long.MIN_VALUE);
    HeaderWriter chunks = writer();
    if (format.getEncoding().equals(Encoding.PCM_SIGNED)) {
      chunks.tag("AIFF");
    } else {
      chunks.tag("AIFC").chunk("FVER", writer().u32(AIFC_VERSION));
      common.tag(compression(format)).u16(0);
    }
    chunks.chunk("COMM", common).tag("SSND").u32(8 + data).s64(0);
    return writer().tag("FORM").u32(chunks.length() + data + data % 2).put(chunks.bytes()).bytes();
  }

  private static String compression(AudioFormat format) {
    if (format.getEncoding().equals(Encoding.PCM_FLOAT)) {
      return "fl" + format.getSampleSizeInBits();
    }
    return format.getEncoding().equals(Encoding.ULAW) ? "ulaw" : "alaw";
  }

  private static HeaderWriter writer() {
    return new HeaderWriter(ByteOrder.BIG_ENDIAN);
  }
}
