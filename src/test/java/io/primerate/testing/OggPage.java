package io.primerate.testing;

import io.primerate.internal.files.tags.Fields;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A page of an Ogg file that a test may change. */
public final class OggPage {
  public static final int FIRST = 2;
  public static final int LAST = 4;

  public int flags;
  public long granule;
  public int serial;
  public int sequence;
  private byte[] segments;
  private byte[] body;

  private OggPage() {}

  /** A page of whole packets. */
  public OggPage(int flags, long granule, int sequence, List<byte[]> packets) {
    this.flags = flags;
    this.granule = granule;
    this.sequence = sequence;
    Fields lengths = Fields.littleEndian();
    for (byte[] packet : packets) {
      for (int left = packet.length; left >= 0; left -= 255) {
        lengths.u8(Math.min(left, 255));
      }
    }
    segments = lengths.bytes();
    body = Riff.le(packets.toArray());
  }

  public static List<OggPage> split(byte[] file) {
    List<OggPage> pages = new ArrayList<>();
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      OggPage page = new OggPage();
      page.flags = bytes.position(bytes.position() + 5).get();
      page.granule = bytes.getLong();
      page.serial = bytes.getInt();
      page.sequence = bytes.getInt();
      bytes.getInt();
      page.segments = Fields.take(bytes, bytes.get() & 0xFF);
      int length = 0;
      for (byte segment : page.segments) {
        length += segment & 0xFF;
      }
      page.body = Fields.take(bytes, length);
      pages.add(page);
    }
    return pages;
  }

  public static List<byte[]> packets(byte[] file) {
    List<byte[]> packets = new ArrayList<>();
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    for (OggPage page : split(file)) {
      ByteBuffer body = ByteBuffer.wrap(page.body);
      for (byte segment : page.segments) {
        packet.writeBytes(Fields.take(body, segment & 0xFF));
        if (segment != -1) {
          packets.add(packet.toByteArray());
          packet.reset();
        }
      }
    }
    return packets;
  }

  public static byte[] join(List<OggPage> pages) {
    return Riff.le(pages.stream().map(OggPage::bytes).toArray());
  }

  public static byte[] changed(byte[] file, Consumer<OggPage> change) {
    List<OggPage> pages = split(file);
    pages.forEach(change);
    return join(pages);
  }

  public byte[] bytes() {
    byte[] page =
        Fields.littleEndian()
            .tag("OggS")
            .u8(0)
            .u8(flags)
            .s64(granule)
            .u32(serial)
            .u32(sequence)
            .u32(0)
            .u8(segments.length)
            .put(segments)
            .put(body)
            .bytes();
    int sum = 0;
    for (int bit = 0; bit < 8 * page.length; bit++) {
      sum = sum << 1 ^ ((sum >>> 31 ^ page[bit / 8] >> 7 - bit % 8) & 1) * 0x04C1_1DB7;
    }
    ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN).putInt(22, sum);
    return page;
  }
}
