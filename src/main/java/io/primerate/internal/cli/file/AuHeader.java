package io.primerate.internal.cli.file;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** Reads and writes the header of Sun's AU. The JDK has neither doubles nor sizes past 2 GB. */
final class AuHeader {
  private static final int LENGTH = 32;
  private static final long NO_SIZE = 0xFFFF_FFFFL;

  private record Code(int number, Encoding encoding, int bytes) {}

  private static final List<Code> CODES =
      List.of(
          new Code(1, Encoding.ULAW, 1),
          new Code(2, Encoding.PCM_SIGNED, 1),
          new Code(3, Encoding.PCM_SIGNED, 2),
          new Code(4, Encoding.PCM_SIGNED, 3),
          new Code(5, Encoding.PCM_SIGNED, 4),
          new Code(6, Encoding.PCM_FLOAT, 4),
          new Code(7, Encoding.PCM_FLOAT, 8),
          new Code(27, Encoding.ALAW, 1));

  private AuHeader() {}

  static Header read(HeaderReader in) throws IOException {
    boolean bigEndian = in.tag().equals(".snd");
    in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long offset = in.u32();
    long size = in.u32();
    long number = in.u32();
    long rate = in.u32();
    long channels = in.u32();
    for (Code code : CODES) {
      if (code.number == number) {
        int bits = Byte.SIZE * code.bytes;
        AudioFormat format =
            Header.format(
                code.encoding, (double) rate, bits, channels, channels * code.bytes, bigEndian);
        in.skipTo(offset);
        return new Header(format, 0, offset, size == 0 ? Header.UNKNOWN : in.dataBytes(size));
      }
    }
    throw new IOException("AU encoding " + number + " is none of PCM, float and G.711");
  }

  static byte[] write(AudioFormat format, long dataBytes) {
    int bytes = format.getFrameSize() / format.getChannels();
    Code code =
        CODES.stream()
            .filter(each -> each.encoding.equals(format.getEncoding()) && each.bytes == bytes)
            .findFirst()
            .orElseThrow();
    return new HeaderWriter(ByteOrder.BIG_ENDIAN)
        .tag(".snd")
        .u32(LENGTH)
        .u32(dataBytes == Header.UNKNOWN ? NO_SIZE : Math.min(dataBytes, NO_SIZE))
        .u32(code.number)
        .u32((long) format.getSampleRate())
        .u32(format.getChannels())
        .s64(0)
        .bytes();
  }
}
