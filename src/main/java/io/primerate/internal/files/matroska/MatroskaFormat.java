package io.primerate.internal.files.matroska;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.LossyStream;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;

/** Describes Matroska and WebM to the registry. */
public final class MatroskaFormat extends FileFormat {
  /** The id of the EBML header, with a letter for each byte. */
  static final String SIGNATURE = "\u001AE\u00DF\u00A3";

  /** For the registry. */
  public MatroskaFormat() {
    super("WebM", "webm", "weba", "mka", "mkv");
  }

  @Override
  public String title() {
    return "Matroska or WebM";
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    return signature(bytes).startsWith(SIGNATURE);
  }

  @Override
  public DecodedAudio read(ReadContext in) throws IOException {
    Opener opener = new Opener();
    DecodedAudio audio = LossyStream.open("", in, opener);
    return new DecodedAudio(
        opener.encoding, audio.format(), audio.lossy(), audio.frames(), audio.samples());
  }

  /** Notes the codec, which is only known once a stream has read the list of tracks. */
  private static final class Opener implements LossyStream.Opener {
    private String encoding = "";

    @Override
    public LossyStream open(ReadContext in, boolean decoding) throws IOException {
      MatroskaStream stream = new MatroskaStream(in, decoding);
      encoding = stream.encoding();
      return stream;
    }
  }
}
