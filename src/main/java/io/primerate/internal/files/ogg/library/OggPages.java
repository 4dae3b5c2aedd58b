package io.primerate.internal.files.ogg.library;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.StreamState;
import com.jcraft.jogg.SyncState;
import io.primerate.internal.files.io.BlockStream;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.OggFormat;
import io.primerate.internal.files.tags.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The packets of one codec's stream in an Ogg file, and of the streams that are chained to it. */
final class OggPages {
  private static final int READ_BYTES = 1 << 13;

  /** Only cover art makes a packet large. */
  private static final int LARGEST_PACKET = 12 << 20;

  /** What Ogg puts before the start of a native FLAC. */
  private static final int FLAC_PREFIX = 9;

  /**
   * The packets that end on one page.
   *
   * @param granule the frames up to the end of the last of them, or -1
   */
  record Batch(List<byte[]> packets, long granule, boolean first, boolean last) {}

  private final ReadContext in;
  private final String magic;
  private final SyncState sync = new SyncState();
  private final Page page = new Page();
  private @Nullable StreamState stream;
  private int serial;

  /**
   * Whether we are still among the first pages of a group of streams that play at the same time.
   * Those all start before any has a second page, unlike streams that are chained.
   */
  private boolean amongFirstPages;

  private long unfinishedBytes;

  OggPages(ReadContext in, OggFormat codec) {
    this.in = in;
    magic = codec.packetSignature();
  }

  /** The next page of our stream, or null at the end. */
  @Nullable Batch next() throws IOException {
    while (readPage()) {
      if (page.bos() != 0) {
        startStream();
      }
      amongFirstPages &= page.bos() != 0;
      if (stream != null && page.serialno() == serial) {
        return unpack(stream);
      }
    }
    if (stream != null) {
      in.warn("truncated: the stream has no last page");
    }
    return null;
  }

  private void startStream() {
    String head =
        new String(
            page.body_base, page.body, Math.min(8, page.body_len), StandardCharsets.ISO_8859_1);
    if (head.startsWith(magic) && !amongFirstPages) {
      serial = page.serialno();
      stream = new StreamState();
      stream.init(serial);
      stream.reset();
      amongFirstPages = true;
    } else if (!head.startsWith("fishead")) {
      // An Ogg Skeleton stream, which starts with "fishead", is only an index of the others.
      in.warn("it holds another stream too, which was left out");
    }
  }

  private Batch unpack(StreamState state) throws IOException {
    unfinishedBytes += page.body_len;
    if (unfinishedBytes > LARGEST_PACKET) {
      throw new IOException(
          "it has an Ogg packet beyond the limit of " + (LARGEST_PACKET >> 20) + " MB");
    }
    List<byte[]> packets = new ArrayList<>();
    Packet packet = new Packet();
    for (int found = state.pagein(page) < 0 ? -1 : state.packetout(packet);
        found != 0;
        found = state.packetout(packet)) {
      if (found < 0) {
        in.warn("damaged: pages of the stream are missing");
      } else {
        packets.add(
            Arrays.copyOfRange(packet.packet_base, packet.packet, packet.packet + packet.bytes));
        unfinishedBytes = 0;
      }
    }
    if (page.eos() != 0) {
      stream = null;
    }
    return new Batch(packets, page.granulepos(), page.bos() != 0, page.eos() != 0);
  }

  /** Passes over whatever is not a page with the right checksum. */
  private boolean readPage() throws IOException {
    while (true) {
      int found = sync.pageout(page);
      if (found > 0) {
        return true;
      } else if (found == 0) {
        int at = sync.buffer(READ_BYTES);
        int count = in.bytes().read(sync.data, at, READ_BYTES);
        if (count < 0) {
          return false;
        }
        sync.wrote(count);
      }
    }
  }

  /** The packets of Ogg FLAC in a row, which are a native FLAC but for their first bytes. */
  InputStream asNativeFlac() {
    return new BlockStream() {
      @Override
      protected @Nullable ByteBuffer nextBlock() throws IOException {
        Batch batch = next();
        if (batch == null) {
          return null;
        }
        Fields row = Fields.bigEndian();
        batch.packets.forEach(row::put);
        return ByteBuffer.wrap(row.bytes())
            .position(batch.first ? Math.min(FLAC_PREFIX, row.length()) : 0);
      }
    };
  }
}
