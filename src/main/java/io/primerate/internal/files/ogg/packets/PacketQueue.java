package io.primerate.internal.files.ogg.packets;

import io.primerate.internal.files.io.ReadContext;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/**
 * The packets of one stream that wait to be decoded. A container adds them, and says which of their
 * frames are delay or padding. Positions count the frames from the start of the stream.
 */
public final class PacketQueue {
  /** A packet whose frames from {@code from} up to {@code to} are audio. Either may lie outside. */
  @SuppressWarnings("ArrayRecordComponent")
  record Packet(byte[] bytes, int frames, long from, long to) {}

  private final PacketDecoder decoder;
  private final ReadContext in;
  private final Queue<byte[]> packets = new ArrayDeque<>();
  private final Queue<Integer> lengths = new ArrayDeque<>();
  private long added;
  private long removed;
  private long start;
  private long end = Long.MAX_VALUE;

  /** An empty queue for a decoder that has seen no packet yet. */
  public PacketQueue(PacketDecoder decoder, ReadContext in) {
    this.decoder = decoder;
    this.in = in;
  }

  /** The decoder of these packets. */
  public PacketDecoder decoder() {
    return decoder;
  }

  /** Adds those of the packets that are audio. This ends the effect of {@link #dropLast}. */
  public void add(List<byte[]> more) {
    end = Long.MAX_VALUE;
    for (byte[] packet : more) {
      if (packet.length == 0) {
        continue;
      }
      int frames = decoder.frames(packet);
      if (frames < 0) {
        in.warn("damaged: packets that are no audio were passed over");
      } else {
        packets.add(packet);
        lengths.add(frames);
        added += frames;
      }
    }
  }

  /** The position after all packets that have been added. */
  public long added() {
    return added;
  }

  /** Drops all frames before a position. */
  public void dropBefore(long position) {
    start = Math.max(start, position);
  }

  /** Drops so many frames from the end of the packets that are waiting. */
  public void dropLast(long frames) {
    end = added - frames;
  }

  /** Whether no packet is waiting. */
  public boolean isEmpty() {
    return packets.isEmpty();
  }

  Packet remove() {
    Packet packet = new Packet(packets.remove(), lengths.remove(), start - removed, end - removed);
    removed += packet.frames;
    return packet;
  }
}
