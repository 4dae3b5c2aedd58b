package io.primerate.internal.files.au;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.SampleData;
import io.primerate.internal.files.io.UnknownEncoding;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** Reads Sun's AU. The JDK's reader refuses 64-bit floats and sizes past 2 GB. */
final class AuReader {
  /** The bytes of the header's fixed fields, which the text of the annotation follows. */
  static final int FIELDS = 24;

  record Code(int number, PcmFormat.Encoding encoding, int bytes) {}

  static final List<Code> CODES =
      List.of(
          new Code(1, PcmFormat.Encoding.ULAW, 1),
          new Code(2, PcmFormat.Encoding.SIGNED, 1),
          new Code(3, PcmFormat.Encoding.SIGNED, 2),
          new Code(4, PcmFormat.Encoding.SIGNED, 3),
          new Code(5, PcmFormat.Encoding.SIGNED, 4),
          new Code(6, PcmFormat.Encoding.FLOAT, 4),
          new Code(7, PcmFormat.Encoding.FLOAT, 8),
          new Code(27, PcmFormat.Encoding.ALAW, 1));

  private AuReader() {}

  static DecodedAudio read(ReadContext in) throws IOException {
    long start = in.position();
    in.order(in.tag().equals(".snd") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long offset = in.u32();
    long size = in.u32();
    long number = in.u32();
    long rate = in.u32();
    long channels = in.u32();
    for (Code code : CODES) {
      if (code.number == number) {
        PcmFormat format =
            DecodedAudio.format(code.encoding, (double) rate, Byte.SIZE * code.bytes, channels)
                .withOrder(in.order());
        in.readMetadata("the annotation", Math.max(0, offset - FIELDS), AuMetadata::read);
        in.skipTo(start + offset);
        long claimed = SampleData.unlessPlaceholder(size, in.bytes());
        return DecodedAudio.uncompressed(
            format, new SampleData(in, claimed, format.frameSize(), SampleData.Tail.NONE));
      }
    }
    throw new UnknownEncoding(
        "AU encoding " + number + (number >= 23 && number <= 26 ? " (ADPCM)" : ""));
  }
}
