package io.primerate.internal.files.ogg;

import io.primerate.internal.files.io.ReadContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the packets of one link together from its pages. */
final class LinkPackets {
  /** Only cover art makes a packet large. */
  private static final int LARGEST_PACKET = 12 << 20;

  /**
   * The packets that end on one page.
   *
   * @param granule as in {@link Page}
   * @param followsGap whether pages are missing before it
   */
  record Batch(List<byte[]> packets, long granule, boolean followsGap) {}

  private final Links links;
  private final ReadContext in;
  private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
  private final List<Batch> ahead = new ArrayList<>();
  private @Nullable Page before;

  LinkPackets(Links links, ReadContext in) {
    this.links = links;
    this.in = in;
  }

  /** The next batch for 0, the one after it for 1, or null if the link ends before. */
  @Nullable Batch peek(int index) throws IOException {
    while (ahead.size() <= index) {
      Batch batch = read();
      if (batch == null) {
        return null;
      }
      ahead.add(batch);
    }
    return ahead.get(index);
  }

  /** Moves past the batch that has been peeked at. */
  void advance() {
    ahead.remove(0);
  }

  private @Nullable Batch read() throws IOException {
    boolean gap = false;
    while (links.hasPage()) {
      Page page = links.nextPage();
      if (before != null && page.sequence() - before.sequence() > 1) {
        in.warn(PageReader.MISSING_PAGES);
        unfinished.reset();
        gap = true;
      }
      before = page;
      List<byte[]> packets = unpack(page);
      if (!packets.isEmpty()) {
        return new Batch(packets, page.granule(), gap);
      }
    }
    return null;
  }

  private List<byte[]> unpack(Page page) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    boolean startIsLost = page.continuesPacket() && unfinished.size() == 0;
    int at = 0;
    for (byte segment : page.segments()) {
      int length = Byte.toUnsignedInt(segment);
      if (at + length > page.body().length) {
        unfinished.reset();
        break;
      }
      unfinished.write(page.body(), at, startIsLost ? 0 : length);
      at += length;
      if (length < Page.FULL_SEGMENT) {
        if (!startIsLost) {
          packets.add(unfinished.toByteArray());
        }
        unfinished.reset();
        startIsLost = false;
      }
    }
    if (unfinished.size() > LARGEST_PACKET) {
      throw new IOException(
          "it has an Ogg packet beyond the limit of " + (LARGEST_PACKET >> 20) + " MB");
    }
    return packets;
  }
}
