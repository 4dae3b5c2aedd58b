package io.primerate.internal.files.ogg;

import io.primerate.internal.files.flac.FlacFormat;
import io.primerate.internal.files.io.BlockStream;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The packets of a link of FLAC in a row, which are a native FLAC but for their first bytes. */
final class FlacLink extends BlockStream {
  /** What Ogg puts before the start of a native FLAC. */
  private static final int PREFIX_BYTES = 9;

  private final LinkPackets pages;
  private int prefixLeft = PREFIX_BYTES;

  private FlacLink(LinkPackets pages) {
    this.pages = pages;
  }

  /** Reads the link's header. */
  static DecodedAudio open(LinkPackets pages, Metadata tags, ReadContext in) throws IOException {
    return new FlacFormat()
        .read(new ReadContext(new ByteSource(new FlacLink(pages)), tags, in.warnings()));
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    LinkPackets.Batch page = pages.peek(0);
    if (page == null) {
      return null;
    }
    pages.advance();
    Fields row = Fields.bigEndian();
    for (byte[] packet : page.packets()) {
      row.put(packet);
    }
    int start = Math.min(prefixLeft, row.length());
    prefixLeft = 0;
    return ByteBuffer.wrap(row.bytes()).position(start);
  }
}
