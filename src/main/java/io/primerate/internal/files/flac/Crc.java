package io.primerate.internal.files.flac;

import java.nio.ByteBuffer;

/** The two checksums of a frame: 8 bits over its header, and 16 bits over all of it. */
final class Crc {
  private static final int POLYNOMIAL_8 = 0x107;
  private static final int POLYNOMIAL_16 = 0x1_8005;

  /** The 16-bit checksum of each byte. */
  private static final char[] TABLE = new char[256];

  /** The longs that are left of a frame after {@link #of16Bits} has folded it. */
  private static final int RING = 16;

  static {
    for (int at = 0; at < TABLE.length; at++) {
      TABLE[at] = (char) shiftByte(at << 8, POLYNOMIAL_16, 16);
    }
  }

  private Crc() {}

  private static int shiftByte(int start, int polynomial, int width) {
    int sum = start;
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      sum = sum << 1 ^ (sum >> (width - 1)) * polynomial;
    }
    return sum;
  }

  static int of8Bits(byte[] bytes, int from, int to) {
    int sum = 0;
    for (int at = from; at < to; at++) {
      sum = shiftByte(sum ^ (bytes[at] & 0xFF), POLYNOMIAL_8, 8);
    }
    return sum;
  }

  /**
   * The checksum is the remainder after a division by x^16 + x^15 + x^2 + 1, so it stays the same
   * if a multiple of that is added. Its 64th power is such a multiple, and has the same four terms,
   * with whole longs in place of bits. So a long can be cleared by adding it to those 1, 14 and 16
   * places later. Only the last few then need the table.
   */
  static int of16Bits(byte[] bytes, int from, int to) {
    ByteBuffer longs = ByteBuffer.wrap(bytes);
    long[] carried = new long[RING];
    int cleared = Math.max(0, (to - from) / Long.BYTES - RING);
    for (int k = 0; k < cleared; k++) {
      long value = longs.getLong(from + k * Long.BYTES) ^ carried[k & (RING - 1)];
      carried[(k + 1) & (RING - 1)] ^= value;
      carried[(k + 14) & (RING - 1)] ^= value;
      carried[(k + 16) & (RING - 1)] = value;
    }
    int sum = 0;
    for (int k = cleared * Long.BYTES; k < to - from; k++) {
      int place = k / Long.BYTES;
      long carry = place < cleared + RING ? carried[place % RING] : 0;
      int added = (int) (carry >> (Byte.SIZE * (Long.BYTES - 1 - k % Long.BYTES)));
      sum = (sum & 0xFF) << 8 ^ TABLE[(bytes[from + k] ^ added ^ sum >> 8) & 0xFF];
    }
    return sum;
  }
}
