package io.primerate.internal.files.ogg.library;

import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.OggFormat;
import java.io.IOException;
import java.util.Objects;

/** Reads Ogg Opus: its pages with JOrbis, and its packets with Concentus. */
public final class OpusLibrary implements CodecLibrary {
  /** Throws a {@link LinkageError} if a library is missing. */
  public OpusLibrary() {
    Objects.requireNonNull(com.jcraft.jorbis.Info.class);
    Objects.requireNonNull(io.github.jaredmdobson.concentus.OpusMSDecoder.class);
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return LossyStream.open(
        "opus", in, (from, decoding) -> new OggStream(from, OggFormat.OPUS, decoding));
  }
}
