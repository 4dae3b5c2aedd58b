package io.primerate.internal.files.flac;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.AudioWriter;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.Destination;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.WritableFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Describes FLAC to the registry. */
public final class FlacFormat extends WritableFormat {
  /** The widest sample that the libraries decode and encode. */
  public static final int MOST_BITS = 24;

  private static final int MOST_CHANNELS = 8;
  private static final int HIGHEST_RATE = 655_350;

  /** The signature and the first block's type and length come before that block. */
  private static final int STREAM_INFO_AT = 8;

  /** For the registry. */
  public FlacFormat() {
    super("FLAC", "flac");
  }

  private static CodecLibrary.@Nullable WithEncoder library() {
    return (CodecLibrary.WithEncoder)
        CodecLibrary.find(
            "io.primerate.internal.files.flac.library.FlacLibrary",
            "io.primerate.internal.shaded.files.flac.FlacLibrary");
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    return signature(bytes).startsWith("fLaC");
  }

  @Override
  public @Nullable DecodedAudio read(ReadContext in) throws IOException {
    CodecLibrary library = library();
    return library == null ? null : library.read(in);
  }

  @Override
  public long statedFrames(ReadContext in) throws IOException {
    int wordAt = STREAM_INFO_AT + StreamInfo.WORD_AT;
    ByteBuffer start = in.bytes().peek(wordAt + Long.BYTES);
    return start.remaining() < wordAt + Long.BYTES
        ? 0
        : new StreamInfo(start.getLong(wordAt)).frames();
  }

  @Override
  public ByteOrder order() {
    return ByteOrder.LITTLE_ENDIAN;
  }

  @Override
  public int widestInteger() {
    return MOST_BITS;
  }

  @Override
  public boolean storesOnlyIntegers() {
    return true;
  }

  @Override
  public void requireWithinLimits(PcmFormat format) {
    if (format.encoding() != PcmFormat.Encoding.SIGNED
        || format.bits() > MOST_BITS
        || format.channels() > MOST_CHANNELS
        || format.rate() > HIGHEST_RATE) {
      throw new IllegalArgumentException(
          "FLAC is written with integers of up to "
              + MOST_BITS
              + " bits, "
              + MOST_CHANNELS
              + " channels and "
              + HIGHEST_RATE
              + " Hz");
    }
  }

  @Override
  public boolean isCompressed() {
    return true;
  }

  @Override
  public boolean canWrite() {
    return library() != null;
  }

  @Override
  public AudioWriter writer(Destination out, PcmFormat format) throws IOException {
    return Objects.requireNonNull(library()).writer(out, format);
  }
}
