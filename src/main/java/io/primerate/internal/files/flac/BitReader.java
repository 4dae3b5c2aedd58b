package io.primerate.internal.files.flac;

import io.primerate.internal.files.io.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads the bits of frames. It keeps the bytes of the current frame, so that even in a pipe the
 * search can go back to them if the frame is bad. It never waits for a byte beyond that frame.
 */
final class BitReader {
  /** About twice the largest block without compression. A longer frame counts as damage. */
  private static final int LONGEST_FRAME = 1 << 22;

  private static final int FIRST_CAPACITY = 1 << 17;

  private final ByteSource in;

  /** It has a spare long at its end, so that a long can be read at any of its bytes. */
  private byte[] bytes = new byte[FIRST_CAPACITY + Long.BYTES];

  private ByteBuffer longs = ByteBuffer.wrap(bytes);

  /** The position in the input of the buffer's first byte. */
  private long base;

  private int frameStart;
  private int end;
  private int nextBit;

  BitReader(ByteSource in) {
    this.in = in;
    base = in.position();
  }

  /** The position in the input of the byte with the next bit. */
  long position() {
    return base + (nextBit >> 3);
  }

  /** Moves within the current frame, or anywhere in an input that can seek. */
  void seek(long position) throws IOException {
    if (position < base || position > base + end) {
      in.seek(position);
      base = position;
      end = 0;
    }
    nextBit = (int) (position - base) << 3;
  }

  /** Starts a frame at the next byte, and tells whether there is such a byte. */
  boolean startFrame() throws IOException {
    frameStart = nextBit >> 3;
    if (frameStart > capacity() / 2) {
      System.arraycopy(bytes, frameStart, bytes, 0, end - frameStart);
      base += frameStart;
      end -= frameStart;
      frameStart = 0;
      nextBit = 0;
    }
    return has(Byte.SIZE);
  }

  private int capacity() {
    return bytes.length - Long.BYTES;
  }

  /** Whether so many more bits can be read. */
  boolean has(int count) throws IOException {
    return nextBit + count <= end << 3 || fill((nextBit + count + 7) >> 3);
  }

  private boolean fill(int wantedEnd) throws IOException {
    while (end < wantedEnd && wantedEnd - frameStart <= LONGEST_FRAME) {
      if (end == capacity()) {
        bytes = Arrays.copyOf(bytes, 2 * capacity() + Long.BYTES);
        longs = ByteBuffer.wrap(bytes);
      }
      int count = in.read(bytes, end, capacity() - end);
      if (count < 0) {
        break;
      }
      end += count;
    }
    return end >= wantedEnd;
  }

  /** The next 1 to 57 bits as a signed number, without moving on. See {@link #has}. */
  long peek(int count) {
    return longs.getLong(nextBit >> 3) << (nextBit & 7) >> (Long.SIZE - count);
  }

  /** Reads a signed number of 0 to 57 bits. */
  long signed(int count) throws IOException, BadFrame {
    BadFrame.unless(has(count));
    long value = count == 0 ? 0 : peek(count);
    nextBit += count;
    return value;
  }

  /** Reads an unsigned number of 0 to 31 bits. */
  int unsigned(int count) throws IOException, BadFrame {
    return (int) (signed(count) & ((1L << count) - 1));
  }

  /** Counts the zeros before the next one, and moves past that. */
  int unary() throws IOException, BadFrame {
    int zeros = 0;
    while (signed(1) == 0) {
      zeros++;
    }
    return zeros;
  }

  /** Reads signed numbers in the {@link RiceCode} with this parameter. */
  void rice(int parameter, long[] values, int from, int to) throws IOException, BadFrame {
    int at = bufferedRice(parameter, values, from, to);
    while (at < to) {
      values[at] = RiceCode.unfold((long) unary() << parameter | unsigned(parameter));
      at = bufferedRice(parameter, values, at + 1, to);
    }
  }

  /** Stops early at a code that is very long or near the buffer's end, and returns its index. */
  private int bufferedRice(int parameter, long[] values, int from, int to) {
    ByteBuffer source = longs;
    int lastWhole = end - Long.BYTES;
    int windowEnd = nextBit;
    long window = 0;
    int left = 0;
    int at = from;
    for (; at < to; at++) {
      int zeros = Long.numberOfLeadingZeros(window);
      int length = zeros + 1 + parameter;
      if (length > left) {
        int bit = windowEnd - left;
        if (bit >> 3 > lastWhole) {
          break;
        }
        window = source.getLong(bit >> 3) << (bit & 7);
        left = Long.SIZE - 1 - (bit & 7);
        windowEnd = bit + left;
        zeros = Long.numberOfLeadingZeros(window);
        length = zeros + 1 + parameter;
        if (length > left) {
          break;
        }
      }
      // The code's top bits are zeros and a one, which has to be taken off again.
      values[at] = RiceCode.unfold((window >>> -length) + ((zeros - 1L) << parameter));
      window <<= length;
      left -= length;
    }
    nextBit = windowEnd - left;
    return at;
  }

  /** Reads the checksum of a header, and checks it. */
  void endHeader() throws IOException, BadFrame {
    BadFrame.unless(Crc.of8Bits(bytes, frameStart, nextBit >> 3) == unsigned(8));
  }

  /** Reads the padding and the checksum of a frame, and checks that. */
  void endFrame() throws IOException, BadFrame {
    unsigned(-nextBit & 7);
    BadFrame.unless(Crc.of16Bits(bytes, frameStart, nextBit >> 3) == unsigned(16));
  }
}
