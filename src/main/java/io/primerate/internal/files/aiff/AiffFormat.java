package io.primerate.internal.files.aiff;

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

/** Describes AIFF and AIFF-C to the registry. */
public final class AiffFormat extends WritableFormat {
  /** For the registry. */
  public AiffFormat() {
    super("AIFF", "aiff", "aif", "aifc");
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    String start = signature(bytes);
    return start.startsWith("FORM") && (start.startsWith("AIFF", 8) || start.startsWith("AIFC", 8));
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return JoinedFiles.open(in, part -> new AiffReader(part).read());
  }

  @Override
  public ByteOrder order() {
    return ByteOrder.BIG_ENDIAN;
  }

  @Override
  public boolean storesFractionalRates() {
    return true;
  }

  @Override
  public AudioWriter writer(Destination out, PcmFormat format) {
    return new AiffWriter(out, format);
  }
}
