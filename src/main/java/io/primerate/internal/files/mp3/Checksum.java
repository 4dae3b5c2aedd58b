package io.primerate.internal.files.mp3;

/** Checks the CRC that may protect the start of each frame of a stream. */
final class Checksum {
  private static final int POLYNOMIAL = 0x8005;

  /** Some encoders write wrong sums throughout, so none counts until one has been right. */
  private boolean trusted;

  /** Whether the frame is damaged. The sum covers it up to the given bit. */
  boolean fails(MpegHeader header, byte[] frame, int end) {
    if (!header.hasChecksum()) {
      return false;
    }
    // It starts with the second half of the header, and leaves itself out.
    Bits bits = new Bits(frame, 2);
    int sum = extended(0xFFFF, bits, Short.SIZE);
    int stated = bits.take(Short.SIZE);
    boolean right = extended(sum, bits, end - bits.position()) == stated;
    trusted |= right;
    return trusted && !right;
  }

  private static int extended(int start, Bits bits, int count) {
    int sum = start;
    for (int bit = 0; bit < count; bit++) {
      sum = ((sum << 1) ^ (((sum >> 15) ^ bits.take(1)) * POLYNOMIAL)) & 0xFFFF;
    }
    return sum;
  }
}
