package io.primerate.internal.files.ogg;

import java.nio.charset.StandardCharsets;

/**
 * A page of an Ogg file. Its body is cut into segments, and a segment of less than {@link
 * #FULL_SEGMENT} bytes ends a packet.
 *
 * @param granule the frames up to the end of the last packet that ends here, or -1
 * @param serial the number of the stream that it belongs to
 * @param sequence its number in that stream
 */
@SuppressWarnings("ArrayRecordComponent")
record Page(int flags, long granule, int serial, int sequence, byte[] segments, byte[] body) {
  static final int FULL_SEGMENT = 255;

  boolean continuesPacket() {
    return (flags & 1) != 0;
  }

  boolean isFirst() {
    return (flags & 2) != 0;
  }

  /** Whether it has the end-of-stream flag. Some writers go on all the same. */
  boolean claimsToBeLast() {
    return (flags & 4) != 0;
  }

  boolean startsWith(String signature) {
    return !continuesPacket() && startsWith(body, signature);
  }

  static boolean startsWith(byte[] packet, String signature) {
    int length = Math.min(packet.length, signature.length());
    return new String(packet, 0, length, StandardCharsets.ISO_8859_1).equals(signature);
  }
}
