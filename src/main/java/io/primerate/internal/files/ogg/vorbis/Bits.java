package io.primerate.internal.files.ogg.vorbis;

import java.util.Arrays;

/**
 * The bits of a packet, the lowest of each byte first. An audio packet may end anywhere, so reading
 * on gives zeros, and {@link #ended} tells of it.
 */
final class Bits {
  private final byte[] bytes;
  private final int length;
  private int position;

  Bits(byte[] packet) {
    bytes = Arrays.copyOf(packet, packet.length + Long.BYTES);
    length = Byte.SIZE * packet.length;
  }

  /** The bits that it takes to write a number. The specification calls this ilog. */
  static int widthOf(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
  }

  /** Refuses a header that breaks a rule. */
  static void require(boolean rule) {
    if (!rule) {
      throw new IllegalArgumentException("not a valid Vorbis header");
    }
  }

  /** The next 32 bits. */
  int peek() {
    int at = position >> 3;
    long five =
        (bytes[at] & 0xFFL)
            | (bytes[at + 1] & 0xFFL) << 8
            | (bytes[at + 2] & 0xFFL) << 16
            | (bytes[at + 3] & 0xFFL) << 24
            | (bytes[at + 4] & 0xFFL) << 32;
    return (int) (five >>> (position & 7));
  }

  void skip(int count) {
    position = Math.min(position + count, length + 1);
  }

  /** Reads up to 32 bits. */
  int read(int count) {
    int value = (int) (peek() & ((1L << count) - 1));
    skip(count);
    return value;
  }

  boolean flag() {
    return read(1) == 1;
  }

  /** Reads a header's reference to one of so many things. */
  int index(int count, int things) {
    int index = read(count);
    require(index < things);
    return index;
  }

  /** Whether more was read than there is. */
  boolean ended() {
    return position > length;
  }
}
