package io.primerate.internal.files.external;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format that we have no reader for. A Java Sound decoder or ffmpeg may read it, and if neither
 * does, the error can at least name it.
 */
public final class ExternalFormat extends FileFormat {
  /** Stands for any input that is not recognised. */
  public static final FileFormat UNKNOWN = new ExternalFormat("unknown", 0, "");

  /** The extensions by which a search of a folder finds such files, video included. */
  public static final List<String> EXTENSIONS =
      List.of(
          ("3g2 3ga 3gp 3gpp aac ac3 adts amr ape asf avi awb caf dsf dss dts eac3 flv g722 g729 gsm"
                  + " m2ts m4a m4b m4r m4v mka mkv mov mp2 mp4 mpc mpeg mpg mts nist ogv qcp ra rm shn"
                  + " sln sph spx tak tta voc w64 weba webm wma wmv wv")
              .split(" ", -1));

  private static final FileFormat AAC = new ExternalFormat("AAC", 0, "");
  private static final FileFormat MIDI = new ExternalFormat("MIDI", 0, "MThd");

  private static final List<FileFormat> WITH_SIGNATURE =
      List.of(
          new ExternalFormat("Speex in Ogg", 28, "Speex   "),
          new ExternalFormat("Ogg with another codec", 0, "OggS"),
          new ExternalFormat("CAF", 0, "caff"),
          new ExternalFormat("Wave64", 0, "riff"),
          new ExternalFormat("WMA", 0, "0&\u00B2u"),
          new ExternalFormat("NIST SPHERE", 0, "NIST"),
          new ExternalFormat("AMR", 0, "#!AMR"),
          new ExternalFormat("WavPack", 0, "wvpk"),
          new ExternalFormat("Monkey's Audio", 0, "MAC \u0096\u000F"),
          new ExternalFormat("True Audio", 0, "TTA1"),
          new ExternalFormat("Creative Voice", 0, "Creative Voi"),
          new ExternalFormat("AVI", 8, "AVI "),
          new ExternalFormat("Flash Video", 0, "FLV\1"),
          MIDI,
          new ExternalFormat("3GP", 4, "ftyp3g"),
          new ExternalFormat("MP4 or M4A", 4, "ftyp"));

  private final int offset;

  /** A letter for each byte, or empty if the format has no signature. */
  private final String signature;

  private ExternalFormat(String name, int offset, String signature) {
    super(name);
    this.offset = offset;
    this.signature = signature;
  }

  /** The format whose signature starts at the input's position, or null. */
  public static @Nullable FileFormat bySignature(ByteSource bytes) throws IOException {
    for (FileFormat format : WITH_SIGNATURE) {
      if (format.hasSignature(bytes)) {
        return format;
      }
    }
    return null;
  }

  /** For an input without a signature: AAC if it starts like an ADTS frame, else unknown. */
  public static FileFormat guess(ByteSource bytes) throws IOException {
    ByteBuffer start = bytes.peek(2);
    return start.remaining() == 2 && (start.getChar() & 0xFFF6) == 0xFFF0 ? AAC : UNKNOWN;
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    return !signature.isEmpty()
        && bytes.peekText(offset + signature.length()).startsWith(signature, offset);
  }

  @Override
  public @Nullable DecodedAudio read(ReadContext in) throws IOException {
    if (equals(MIDI)) {
      // Java Sound would render it with its synthesiser.
      throw new IOException("MIDI is not sampled audio");
    }
    return null;
  }
}
