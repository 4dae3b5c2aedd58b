package io.primerate.internal.files.wav;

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
import java.util.List;

/** Describes WAV to the registry. */
public final class WavFormat extends WritableFormat {
  /** For the registry. */
  public WavFormat() {
    super("WAV", "wav", "wave", "rf64", "bwf");
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    String start = signature(bytes);
    return start.startsWith("WAVE", 8)
        && List.of("RIFF", "RIFX", "RF64", "BW64").contains(start.substring(0, 4));
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    return JoinedFiles.open(in, part -> new WavReader(part).read());
  }

  @Override
  public ByteOrder order() {
    return ByteOrder.LITTLE_ENDIAN;
  }

  @Override
  public PcmFormat.Encoding integerEncoding(int bits) {
    return bits <= Byte.SIZE ? PcmFormat.Encoding.UNSIGNED : PcmFormat.Encoding.SIGNED;
  }

  @Override
  public AudioWriter writer(Destination out, PcmFormat format) {
    return new WavWriter(out, format);
  }
}
