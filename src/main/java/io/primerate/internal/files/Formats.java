package io.primerate.internal.files;

import io.primerate.internal.files.aiff.AiffFormat;
import io.primerate.internal.files.au.AuFormat;
import io.primerate.internal.files.external.ExternalFormat;
import io.primerate.internal.files.external.OtherDecoders;
import io.primerate.internal.files.flac.FlacFormat;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.NoDecoder;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.UnknownEncoding;
import io.primerate.internal.files.io.WritableFormat;
import io.primerate.internal.files.matroska.MatroskaFormat;
import io.primerate.internal.files.mp3.Mp3Format;
import io.primerate.internal.files.ogg.OggFormat;
import io.primerate.internal.files.raw.RawFormat;
import io.primerate.internal.files.tags.Id3Reader;
import io.primerate.internal.files.wav.WavFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The registry of file formats. Nothing else knows which formats there are. */
public final class Formats {
  // The formats that are written too, for the public FileType to name.
  public static final WritableFormat WAV = new WavFormat();
  public static final WritableFormat AIFF = new AiffFormat();
  public static final WritableFormat AU = new AuFormat();
  public static final WritableFormat FLAC = new FlacFormat();
  public static final RawFormat RAW = new RawFormat();

  /** The formats that we recognise and read, in the order in which messages list them. */
  private static final List<FileFormat> READABLE =
      List.of(
          WAV,
          AIFF,
          AU,
          FLAC,
          new Mp3Format(),
          OggFormat.VORBIS,
          OggFormat.OPUS,
          OggFormat.FLAC,
          new MatroskaFormat());

  private Formats() {}

  /** The extensions of each readable format, by its name. */
  public static Map<String, List<String>> extensionsByName() {
    Map<String, List<String>> extensions = new LinkedHashMap<>();
    for (FileFormat format : READABLE) {
      // One codec may come in several containers, as FLAC does.
      List<String> all = new ArrayList<>(extensions.getOrDefault(format.name(), List.of()));
      all.addAll(format.extensions());
      extensions.put(format.name(), List.copyOf(all));
    }
    return Collections.unmodifiableMap(extensions);
  }

  /** The extensions of the usual files that only other people's decoders read. */
  public static List<String> externalExtensions() {
    return ExternalFormat.EXTENSIONS;
  }

  /** The format whose signature starts at the input's position, or null. */
  public static @Nullable FileFormat bySignature(ByteSource bytes) throws IOException {
    for (FileFormat format : READABLE) {
      if (format.hasSignature(bytes)) {
        return format;
      }
    }
    return ExternalFormat.bySignature(bytes);
  }

  /** The name of a header or tag which shows that the input is not raw samples, or null. */
  public static @Nullable String headerOf(ByteSource bytes) throws IOException {
    for (FileFormat format : READABLE) {
      if (format.isCertain(bytes)) {
        return format.title();
      }
    }
    FileFormat other = ExternalFormat.bySignature(bytes);
    if (other != null) {
      return other.title();
    }
    return Id3Reader.length(bytes.peek(Id3Reader.HEADER)) > 0 ? "ID3" : null;
  }

  /**
   * Reads any ID3 tags at the start of an input, and tells from the next bytes what follows them.
   * Java Sound's decoders are not asked, because they claim each other's files.
   *
   * @return {@link ExternalFormat#UNKNOWN} if the bytes say nothing
   */
  public static FileFormat recognise(ReadContext in) throws IOException {
    boolean tagged = true;
    while (tagged) {
      tagged = in.readId3();
    }
    FileFormat signed = bySignature(in.bytes());
    if (signed != null) {
      return signed;
    }
    for (FileFormat format : READABLE) {
      if (format.isLikely(in.bytes())) {
        return format;
      }
    }
    return ExternalFormat.guess(in.bytes());
  }

  /**
   * Reads the header with our own reader, or else with a Java Sound decoder or ffmpeg. The caller
   * has to {@linkplain ByteSource#release release} the bytes when the pass is over.
   *
   * @throws NoDecoder if none of them can
   */
  public static DecodedAudio read(FileFormat format, ReadContext in) throws IOException {
    in.bytes().setMark();
    try {
      DecodedAudio audio = format.read(in);
      return audio != null ? audio : othersFor(format).read(in);
    } catch (UnknownEncoding unknown) {
      OtherDecoders others =
          unknown.lacksCodecs()
              ? insteadOfCodecs(format, String.valueOf(unknown.getMessage()))
              : new OtherDecoders(format, "it is " + unknown.getMessage(), false, WAV);
      return others.read(in);
    } finally {
      in.bytes().forgetMark();
    }
  }

  private static OtherDecoders insteadOfCodecs(FileFormat format, String title) {
    return new OtherDecoders(format, title + " needs the codecs of primerate-cli.jar", true, WAV);
  }

  private static OtherDecoders othersFor(FileFormat format) {
    if (READABLE.contains(format)) {
      return insteadOfCodecs(format, format.title());
    } else if (!format.equals(ExternalFormat.UNKNOWN)) {
      return new OtherDecoders(format, "it is " + format.title(), false, WAV);
    }
    List<String> names = new ArrayList<>(extensionsByName().keySet());
    String last = names.remove(names.size() - 1);
    return new OtherDecoders(format, "not " + String.join(", ", names) + " or " + last, false, WAV);
  }
}
