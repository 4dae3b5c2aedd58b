package io.primerate.internal.files.ogg;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Finds the pages of an Ogg file, and passes over whatever has a wrong checksum. */
final class PageReader {
  /** How a page starts: the capture pattern and the version. */
  static final String CAPTURE = "OggS\0";

  static final String MISSING_PAGES = "damaged: pages of the stream are missing";
  static final String TRUNCATED = "truncated: the stream has no last page";

  // Where a page's header has its fields.
  private static final int FLAGS_AT = 5;
  private static final int GRANULE_AT = 6;
  private static final int SERIAL_AT = 14;
  private static final int SEQUENCE_AT = 18;
  private static final int CHECKSUM_AT = 22;
  private static final int HEADER_BYTES = 27;

  private static final int SEARCH_BYTES = 256;
  private static final int[] CHECKSUMS = new int[256];

  static {
    for (int value = 0; value < CHECKSUMS.length; value++) {
      int sum = value << 24;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        sum = sum << 1 ^ (sum < 0 ? 0x04C1_1DB7 : 0);
      }
      CHECKSUMS[value] = sum;
    }
  }

  private final ReadContext in;
  private final ByteSource bytes;
  private @Nullable Page ahead;
  private long bytesCheckedInVain;

  PageReader(ReadContext in) {
    this.in = in;
    bytes = in.bytes();
  }

  /** The next page, or null at the end. It stays the next one until {@link #advance}. */
  @Nullable Page peek() throws IOException {
    while (ahead == null && findCapture()) {
      ahead = read();
    }
    return ahead;
  }

  void advance() {
    ahead = null;
  }

  private boolean findCapture() throws IOException {
    while (!bytes.peekText(CAPTURE.length()).equals(CAPTURE)) {
      String text = bytes.peekText(SEARCH_BYTES);
      int at = text.indexOf(CAPTURE);
      if (at < 0 && text.length() < SEARCH_BYTES) {
        return false;
      }
      bytes.seek(bytes.position() + (at < 0 ? SEARCH_BYTES - CAPTURE.length() : at));
    }
    return true;
  }

  /** Reads the page that seems to start here, or moves on a little and returns null. */
  private @Nullable Page read() throws IOException {
    ByteBuffer header = bytes.peek(HEADER_BYTES);
    int bodyAt =
        HEADER_BYTES + (header.limit() < HEADER_BYTES ? 0 : header.get(HEADER_BYTES - 1) & 0xFF);
    header = bytes.peek(bodyAt);
    int length = bodyAt;
    for (int at = HEADER_BYTES; at < header.limit(); at++) {
      length += header.get(at) & 0xFF;
    }
    ByteBuffer page = bytes.peek(length).order(ByteOrder.LITTLE_ENDIAN);
    if (page.limit() == length && checksum(page) == page.getInt(CHECKSUM_AT)) {
      return take(page, bodyAt, page.getLong(GRANULE_AT));
    }
    // False headers may overlap, and would then have the same bytes checked thousands of times.
    bytesCheckedInVain += page.limit();
    if (bytesCheckedInVain > (16 << 20) + 16 * bytes.position()) {
      throw new IOException("it is full of damaged Ogg pages");
    }
    int cut = findCut(length);
    in.warn(cut < 0 ? MISSING_PAGES : TRUNCATED);
    if (cut > bodyAt) {
      // The packets before a cut are as good as any, though no checksum can show it.
      return take(bytes.peek(cut).order(ByteOrder.LITTLE_ENDIAN), bodyAt, -1);
    }
    bytes.seek(bytes.position() + 1);
    return null;
  }

  /** Where the end of the file or the start of another link cuts this page off, or -1. */
  private int findCut(int length) throws IOException {
    String text = bytes.peekText(length + CAPTURE.length());
    int next = text.indexOf(CAPTURE, 1);
    if (next < 0) {
      return text.length() < length ? text.length() : -1;
    }
    return next < length && bytes.peekText(next + FLAGS_AT + 1).endsWith(CAPTURE + "\2")
        ? next
        : -1;
  }

  private Page take(ByteBuffer page, int bodyAt, long granule) throws IOException {
    byte[] segments = Fields.take(page.position(HEADER_BYTES), bodyAt - HEADER_BYTES);
    byte[] body = Fields.take(page, page.remaining());
    Page taken =
        new Page(
            page.get(FLAGS_AT),
            granule,
            page.getInt(SERIAL_AT),
            page.getInt(SEQUENCE_AT),
            segments,
            body);
    bytes.seek(bytes.position() + page.limit());
    return taken;
  }

  private static int checksum(ByteBuffer page) {
    int sum = 0;
    for (int at = 0; at < page.limit(); at++) {
      boolean isOwnField = at >= CHECKSUM_AT && at < CHECKSUM_AT + Integer.BYTES;
      sum = sum << 8 ^ CHECKSUMS[(sum >>> 24 ^ (isOwnField ? 0 : page.get(at))) & 0xFF];
    }
    return sum;
  }
}
