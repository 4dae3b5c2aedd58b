package io.primerate.internal.files.flac.library;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import java.util.Objects;

/** Reads FLAC with jFLAC, and writes it with javaFlacEncoder. One jar holds both. */
public final class FlacLibrary implements CodecLibrary.WithEncoder {
  /** Throws a {@link LinkageError} if a library is missing. */
  public FlacLibrary() {
    Objects.requireNonNull(org.kc7bfi.jflac.FLACDecoder.class);
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return FlacStream.open(in);
  }

  @Override
  public AudioWriter writer(Destination out, PcmFormat format) throws IOException {
    return new FlacWriter(out, format);
  }
}
