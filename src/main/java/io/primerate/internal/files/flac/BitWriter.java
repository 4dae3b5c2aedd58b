package io.primerate.internal.files.flac;

import java.nio.ByteBuffer;

/** Gathers the bits of one frame. */
final class BitWriter {
  /** So many bits fit into a long beside those of an unfinished byte. */
  private static final int LONGEST_FIELD = 56;

  private final ByteBuffer bytes;
  private int nextBit;

  /** The latest bits, at the low end. Each write stores those of the unfinished byte again. */
  private long latest;

  BitWriter(int capacity) {
    bytes = ByteBuffer.allocate(capacity + Long.BYTES);
  }

  void startFrame() {
    nextBit = 0;
  }

  /** Writes the low 0 to 56 bits of a number. */
  void put(long value, int count) {
    latest = latest << count | (value & ((1L << count) - 1));
    bytes.putLong(nextBit >> 3, latest << -((nextBit & 7) + count));
    nextBit += count;
  }

  /** Writes so many zeros and a one. */
  void unary(int zeros) {
    int left = zeros;
    for (; left >= LONGEST_FIELD; left -= LONGEST_FIELD) {
      put(0, LONGEST_FIELD);
    }
    put(1, left + 1);
  }

  /** Writes folded numbers in the {@link RiceCode} with this parameter. */
  void rice(int parameter, long[] folded, int from, int to) {
    int at = shortRice(parameter, folded, from, to);
    while (at < to) {
      unary((int) (folded[at] >> parameter));
      put(folded[at], parameter);
      at = shortRice(parameter, folded, at + 1, to);
    }
  }

  /**
   * Writes two codes at a time. It stops early at a pair that is too long, and returns its index.
   */
  private int shortRice(int parameter, long[] folded, int from, int to) {
    ByteBuffer target = bytes;
    long one = 1L << parameter;
    long bits = latest;
    int bit = nextBit;
    int at = from;
    for (; at < to - 1; at += 2) {
      int first = (int) (folded[at] >> parameter) + 1 + parameter;
      int second = (int) (folded[at + 1] >> parameter) + 1 + parameter;
      int length = first + second;
      if (length > LONGEST_FIELD) {
        break;
      }
      bits = bits << first | one | (folded[at] & (one - 1));
      bits = bits << second | one | (folded[at + 1] & (one - 1));
      target.putLong(bit >> 3, bits << -((bit & 7) + length));
      bit += length;
    }
    latest = bits;
    nextBit = bit;
    return at;
  }

  /** Writes the checksum of a header. */
  void endHeader() {
    put(Crc.of8Bits(bytes.array(), 0, nextBit >> 3), 8);
  }

  /** Writes the padding and the checksum, and returns the frame, which starts at index 0. */
  ByteBuffer endFrame() {
    put(0, -nextBit & 7);
    put(Crc.of16Bits(bytes.array(), 0, nextBit >> 3), 16);
    return ByteBuffer.wrap(bytes.array(), 0, nextBit >> 3);
  }
}
