package io.primerate.internal.files.mp3.library;

import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import java.util.Objects;

/** Reads MP3 with JLayer. */
public final class Mp3Library implements CodecLibrary {
  /** Throws a {@link LinkageError} if a library is missing. */
  public Mp3Library() {
    Objects.requireNonNull(javazoom.jl.decoder.Decoder.class);
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return LossyStream.open("mp3", in, Mp3Stream::new);
  }
}
