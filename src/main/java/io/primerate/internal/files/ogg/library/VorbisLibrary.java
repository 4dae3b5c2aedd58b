package io.primerate.internal.files.ogg.library;

import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.OggFormat;
import java.io.IOException;
import java.util.Objects;

/** Reads Ogg Vorbis with JOrbis. */
public final class VorbisLibrary implements CodecLibrary {
  /** Throws a {@link LinkageError} if a library is missing. */
  public VorbisLibrary() {
    Objects.requireNonNull(com.jcraft.jorbis.Info.class);
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return LossyStream.open(
        "vorbis", in, (from, decoding) -> new OggStream(from, OggFormat.VORBIS, decoding));
  }
}
