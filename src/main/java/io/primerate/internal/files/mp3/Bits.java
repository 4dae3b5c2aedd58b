package io.primerate.internal.files.mp3;

/** Reads numbers from some bytes, highest bit first. Beyond the array, all bits are 0. */
final class Bits {
  private final byte[] bytes;
  private int position;

  Bits(byte[] bytes, int firstByte) {
    this.bytes = bytes;
    position = Byte.SIZE * firstByte;
  }

  /** The bits before the next one. */
  int position() {
    return position;
  }

  void skip(int count) {
    position += count;
  }

  /** The next bits, of which there may be up to 24, without moving on. */
  int peek(int count) {
    int at = position >> 3;
    int word = byteAt(at) << 24 | byteAt(at + 1) << 16 | byteAt(at + 2) << 8 | byteAt(at + 3);
    // Java takes a shift by 32 for none, so a count of 0 needs two steps.
    return word << (position & 7) >>> 1 >>> (31 - count);
  }

  private int byteAt(int at) {
    return at < bytes.length ? bytes[at] & 0xFF : 0;
  }

  int take(int count) {
    int value = peek(count);
    position += count;
    return value;
  }

  boolean flag() {
    return take(1) != 0;
  }
}
