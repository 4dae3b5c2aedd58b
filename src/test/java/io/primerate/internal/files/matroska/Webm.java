package io.primerate.internal.files.matroska;

import io.primerate.internal.files.tags.Fields;
import io.primerate.testing.Riff;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Builds Matroska files from packets, in the ways that no installed tool does. */
final class Webm {
  private Webm() {}

  static byte[] element(int id, byte[]... parts) {
    byte[] body = join(parts);
    return join(
        id(id),
        body.length < 127 ? digits(0x80 | body.length, 1) : digits(1L << 28 | body.length, 4),
        body);
  }

  static byte[] join(byte[]... parts) {
    return Riff.le((Object[]) parts);
  }

  private static byte[] id(int id) {
    return digits(id, 4 - Integer.numberOfLeadingZeros(id) / 8);
  }

  private static byte[] digits(long value, int count) {
    return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(value).array(), 8 - count, 8);
  }

  static byte[] number(int id, long value) {
    return element(id, digits(value, 8));
  }

  static byte[] text(int id, String value) {
    return element(id, value.getBytes(StandardCharsets.UTF_8));
  }

  static byte[] unknownSize(int id, byte[]... parts) {
    return join(id(id), digits(0x01FF_FFFF_FFFF_FFFFL, 8), join(parts));
  }

  static byte[] cluster(byte[]... blocks) {
    return unknownSize(Ids.CLUSTER, number(Ids.TIMESTAMP, 0), join(blocks));
  }

  /** A list of one audio track, whose number is 1. */
  static byte[] tracks(String codec, byte[] headers, byte[]... more) {
    return element(
        Ids.TRACKS,
        element(
            0xAE,
            number(0xD7, 1),
            number(0x83, 2),
            text(0x86, codec),
            element(0x63A2, headers),
            join(more)));
  }

  /** A file as a browser records it. */
  static byte[] live(byte[]... sections) {
    return join(element(Ids.EBML, text(0x4282, "webm")), unknownSize(Ids.SEGMENT, sections));
  }

  /** The body of a block. The kinds of lacing are none, Xiph's, fixed and EBML. */
  static byte[] block(int lacing, List<byte[]> packets) {
    Fields block = Fields.bigEndian().u8(0x81).u16(0).u8(lacing << 1);
    if (lacing != 0) {
      block.u8(packets.size() - 1);
    }
    for (int n = 0; n < packets.size() - 1; n++) {
      int size = packets.get(n).length;
      for (int left = size; lacing == 1 && left >= 0; left -= 255) {
        block.u8(Math.min(left, 255));
      }
      if (lacing == 3) {
        block.u16(0x4000 | (n == 0 ? size : size - packets.get(n - 1).length + 8191));
      }
    }
    packets.forEach(block::put);
    return block.bytes();
  }

  static byte[] blocks(int lacing, List<byte[]> packets) {
    Fields blocks = Fields.bigEndian();
    for (int at = 0, each = lacing == 0 ? 1 : 5; at < packets.size(); at += each) {
      blocks.put(
          element(
              Ids.SIMPLE_BLOCK,
              block(lacing, packets.subList(at, Math.min(packets.size(), at + each)))));
    }
    return blocks.bytes();
  }
}
