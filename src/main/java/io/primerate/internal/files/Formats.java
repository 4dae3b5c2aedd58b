package io.primerate.internal.files;

import io.primerate.internal.files.aiff.AiffFormat;
import io.primerate.internal.files.au.AuFormat;
import io.primerate.internal.files.external.ExternalFormat;
import io.primerate.internal.files.external.JavaSoundReader;
import io.primerate.internal.files.flac.FlacFormat;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.UnknownEncoding;
import io.primerate.internal.files.io.WritableFormat;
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
          WAV, AIFF, AU, FLAC, new Mp3Format(), OggFormat.VORBIS, OggFormat.OPUS, OggFormat.FLAC);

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

  /** Whether we have a reader for a format, at least in the jar with the codec libraries. */
  public static boolean isReadable(FileFormat format) {
    return READABLE.contains(format);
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
   * @return a format for which {@link #isUnknown} holds, if the bytes say nothing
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

  /** Whether a result of {@link #recognise} stands for an input that it cannot name. */
  public static boolean isUnknown(FileFormat format) {
    return format.equals(ExternalFormat.UNKNOWN);
  }

  /**
   * Reads the header with our own reader, or else with a Java Sound decoder.
   *
   * @return null if nothing on the class path can
   */
  public static @Nullable DecodedAudio read(FileFormat format, ReadContext in) throws IOException {
    long start = in.position();
    try {
      DecodedAudio audio = format.read(in);
      return audio != null ? audio : JavaSoundReader.read(format, in);
    } catch (UnknownEncoding unknown) {
      DecodedAudio audio = null;
      if (in.bytes().canSeek()) {
        in.bytes().seek(start);
        audio = JavaSoundReader.read(ExternalFormat.UNKNOWN, in);
      }
      if (audio == null) {
        throw new IOException(
            "it is " + unknown.getMessage() + ", which no decoder reads", unknown);
      }
      return audio;
    }
  }
}
