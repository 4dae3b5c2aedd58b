package io.primerate.internal.files.au;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.JoinedFiles;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.WritableFormat;
import java.io.IOException;
import java.nio.ByteOrder;

/** Describes Sun's AU to the registry. Its little-endian variant has the signature backwards. */
public final class AuFormat extends WritableFormat {
  /** For the registry. */
  public AuFormat() {
    super("AU", "au", "snd");
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    String start = signature(bytes);
    return start.startsWith(".snd") || start.startsWith("dns.");
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return JoinedFiles.open(in, AuReader::read);
  }

  @Override
  public ByteOrder order() {
    return ByteOrder.BIG_ENDIAN;
  }

  @Override
  public AudioWriter writer(Destination out, PcmFormat format) {
    return new AuWriter(out, format);
  }
}
