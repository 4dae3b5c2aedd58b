package io.primerate.internal.files.ogg;

import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import io.primerate.internal.files.ogg.packets.PacketQueue;
import java.io.IOException;

/**
 * Queues the packets of a link of Vorbis or Opus, a page at a time.
 *
 * <p>The granule positions tell how many of the first and of the last frames are not audio. Many
 * writers get them wrong, so they may only take away as much as an encoder adds, which is up to a
 * packet, and only if they agree with the packets elsewhere.
 */
final class LossyLink {
  /** Positions that were made from times in milliseconds are off by up to so many seconds. */
  private static final double JITTER = 0.002;

  final PacketQueue queue;

  private final ReadContext in;
  private final LinkPackets pages;
  private final int longestPacket;
  private final double jitter;

  /** The granule position of the first frame, as the latest page has it, and whether one has. */
  private long origin;

  private boolean anchored;

  /** Whether the latest page agreed with the one before about the origin. */
  private boolean steady = true;

  /** The frames that the first page wants dropped, until the second confirms that. */
  private long surplusAtStart;

  LossyLink(PacketDecoder decoder, LinkPackets pages, ReadContext in) {
    this.in = in;
    this.pages = pages;
    queue = new PacketQueue(decoder, in);
    queue.dropBefore(decoder.delay());
    longestPacket = decoder.longestPacket();
    jitter = JITTER * decoder.format().rate();
  }

  /** Queues more packets if none is waiting, and returns false at the end of the link. */
  boolean fill() throws IOException {
    while (queue.isEmpty()) {
      if (!queuePage()) {
        return false;
      }
      if (surplusAtStart > 0) {
        long surplus = surplusAtStart;
        surplusAtStart = 0;
        queuePage();
        queue.dropBefore(steady ? surplus : 0);
      }
    }
    return true;
  }

  private boolean queuePage() throws IOException {
    LinkPackets.Batch page = pages.peek(0);
    if (page == null) {
      return false;
    }
    pages.advance();
    queue.add(page.packets());
    if (page.granule() != -1) {
      compareWithPackets(page);
    }
    return true;
  }

  /** Drops the frames that the granule position does not count, if it can be believed. */
  private void compareWithPackets(LinkPackets.Batch page) throws IOException {
    long surplus = queue.added() - (page.granule() - origin);
    boolean plausible = Math.abs((double) surplus) <= longestPacket;
    if (pages.peek(0) == null) {
      // If this is the only page, the stream is taken to start at 0.
      queue.dropLast(steady && plausible && page.granule() > 0 ? surplus : 0);
    } else if (anchored) {
      steady = page.followsGap() || Math.abs((double) surplus) <= jitter;
    } else if (plausible && page.granule() > 0 && queue.decoder().delay() == 0) {
      // This is how Vorbis starts within a block. Opus has the delay in its header for that.
      surplusAtStart = surplus;
    } else {
      // A stream that was recorded from a broadcast starts at any later position.
      steady = surplus <= jitter;
    }
    if (!plausible && !page.followsGap() && (anchored || surplus > 0)) {
      in.warn("its granule positions do not match its audio, so they were ignored");
    }
    origin -= surplus;
    anchored = true;
  }
}
