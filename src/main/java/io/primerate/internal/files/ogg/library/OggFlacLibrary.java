package io.primerate.internal.files.ogg.library;

import io.primerate.internal.files.flac.FlacStream;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.OggFormat;
import java.io.IOException;
import java.util.Objects;

/** Reads Ogg FLAC: JOrbis unpacks its pages, and the reader of plain FLAC does the rest. */
public final class OggFlacLibrary implements CodecLibrary {
  /** Throws a {@link LinkageError} if a library is missing. */
  public OggFlacLibrary() {
    Objects.requireNonNull(com.jcraft.jorbis.Info.class);
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    ByteSource unpacked = new ByteSource(new OggPages(in, OggFormat.FLAC).asNativeFlac());
    return FlacStream.open(new ReadContext(unpacked, in.metadata(), in.warnings()));
  }
}
