package io.primerate.internal.files.flac;

/** The two checksums of a frame: 8 bits over its header, and 16 bits over all of it. */
final class Crc {
  private static final int POLYNOMIAL_8 = 0x107;
  private static final int POLYNOMIAL_16 = 0x1_8005;

  /** At {@code 256 * k + b}, the 16-bit checksum of the byte b with k zero bytes after it. */
  private static final char[] TABLE = new char[8 * 256];

  static {
    for (int at = 0; at < TABLE.length; at++) {
      int sum = at < 256 ? at << 8 : TABLE[at - 256];
      TABLE[at] = (char) shiftByte(sum, POLYNOMIAL_16, 16);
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

  /** Takes eight bytes a step, so that most look-ups need not wait for each other. */
  static int of16Bits(byte[] bytes, int from, int to) {
    int sum = 0;
    int at = from;
    for (; at < to - 7; at += 8) {
      sum =
          entry(0, bytes[at + 7])
              ^ entry(1, bytes[at + 6])
              ^ entry(2, bytes[at + 5])
              ^ entry(3, bytes[at + 4])
              ^ entry(4, bytes[at + 3])
              ^ entry(5, bytes[at + 2])
              ^ entry(6, bytes[at + 1] ^ sum)
              ^ entry(7, bytes[at] ^ sum >> 8);
    }
    for (; at < to; at++) {
      sum = (sum & 0xFF) << 8 ^ entry(0, bytes[at] ^ sum >> 8);
    }
    return sum;
  }

  private static int entry(int zeros, int lowByte) {
    return TABLE[256 * zeros + (lowByte & 0xFF)];
  }
}
