package io.primerate.internal.files.raw;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.SampleData;
import io.primerate.internal.files.io.WritableFormat;
import java.io.IOException;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Samples without a header. They cannot be recognised, so the user has to describe them. */
public final class RawFormat extends WritableFormat {
  /** For the registry. */
  public RawFormat() {
    super("raw samples", "raw", "pcm");
  }

  @Override
  public boolean hasSignature(ByteSource bytes) {
    return false;
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    throw new IOException("raw samples have no header, and were not described");
  }

  /** Takes the rest of the input for samples of this format. */
  public DecodedAudio read(ReadContext in, PcmFormat format) throws IOException {
    return DecodedAudio.uncompressed(
        format, new SampleData(in, ByteSource.UNKNOWN, format, SampleData.Tail.NONE));
  }

  @Override
  public @Nullable ByteOrder order() {
    return null;
  }

  @Override
  public PcmFormat.@Nullable Encoding integerEncoding(int bits) {
    return null;
  }

  @Override
  public boolean storesFractionalRates() {
    return true;
  }

  @Override
  public AudioWriter writer(Destination out, PcmFormat format) {
    return new AudioWriter(out, format);
  }
}
