package io.primerate.internal.files.ogg.library;

import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.OggChain;
import io.primerate.internal.files.ogg.OggFormat;
import io.primerate.internal.files.ogg.packets.OpusDecoders;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import java.io.IOException;
import java.util.Objects;

/** Decodes Opus with Concentus. */
public final class OpusLibrary implements OpusDecoders {
  /** Throws a {@link LinkageError} if the library is missing. */
  public OpusLibrary() {
    Objects.requireNonNull(io.github.jaredmdobson.concentus.OpusMSDecoder.class);
  }

  @Override
  public PacketDecoder open(byte[] header) throws IOException {
    return new OpusPackets(header);
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return OggChain.open(in, OggFormat.OPUS);
  }
}
