package io.primerate.internal.files.flac;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.WritableFormat;
import java.io.IOException;
import java.nio.ByteOrder;

/** Describes FLAC to the registry. */
public final class FlacFormat extends WritableFormat {
  static final int MOST_CHANNELS = 8;

  private static final int HIGHEST_RATE = (1 << 20) - 1;

  /** Many players stop at this width, and it holds the precision of a float at full scale. */
  private static final int USUAL_WIDEST = 24;

  /** For the registry. */
  public FlacFormat() {
    super("FLAC", "flac");
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    return signature(bytes).startsWith("fLaC");
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return FlacStream.open(in);
  }

  @Override
  public ByteOrder order() {
    return ByteOrder.LITTLE_ENDIAN;
  }

  @Override
  public int widestForFloats() {
    return USUAL_WIDEST;
  }

  @Override
  public boolean storesOnlyIntegers() {
    return true;
  }

  @Override
  public void requireWithinLimits(PcmFormat format) {
    if (format.encoding() != PcmFormat.Encoding.SIGNED
        || format.channels() > MOST_CHANNELS
        || format.rate() > HIGHEST_RATE) {
      throw new IllegalArgumentException(
          "FLAC is written with integers in up to "
              + MOST_CHANNELS
              + " channels, at up to "
              + HIGHEST_RATE
              + " Hz");
    }
  }

  @Override
  public boolean isCompressed() {
    return true;
  }

  @Override
  public AudioWriter writer(Destination out, PcmFormat format) {
    return new FlacWriter(out, format);
  }
}
