package io.primerate.internal.files.ogg.packets;

import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import java.nio.ByteBuffer;

/** The audio of a container whose packets go through a {@link PacketQueue}. */
public abstract class PacketStream extends LossyStream {
  private final ReadContext in;
  private final boolean decoding;

  /** Without {@code decoding}, only the lengths of the blocks are right. */
  protected PacketStream(ReadContext in, boolean decoding) {
    this.in = in;
    this.decoding = decoding;
  }

  /** The audio of the next waiting packet, whose format must be the {@link #format} by now. */
  protected final ByteBuffer decodeNext(PacketQueue queue) {
    PacketQueue.Packet packet = queue.remove();
    ByteBuffer samples = block(packet.frames(), decoding);
    if (decoding && !queue.decoder().decode(packet.bytes(), packet.frames(), samples)) {
      in.warn(DAMAGED);
    } else if (queue.decoder().hasClipped()) {
      in.warn("its peaks go beyond full scale, and the decoder clipped them before any gain");
    }
    return part(packet.from(), packet.to());
  }
}
