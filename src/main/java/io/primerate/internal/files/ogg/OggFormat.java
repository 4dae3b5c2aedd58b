package io.primerate.internal.files.ogg;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.CodecLibrary;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes Ogg to the registry, once for each codec that we read from it. */
public final class OggFormat extends FileFormat {
  /** Vorbis in Ogg. */
  public static final OggFormat VORBIS =
      new OggFormat(
          "Vorbis",
          "\1vorbis",
          "io.primerate.internal.files.ogg.library.VorbisLibrary",
          "io.primerate.internal.shaded.files.ogg.VorbisLibrary",
          "ogg",
          "oga");

  /** Opus in Ogg. */
  public static final OggFormat OPUS =
      new OggFormat(
          "Opus",
          "OpusHead",
          "io.primerate.internal.files.ogg.library.OpusLibrary",
          "io.primerate.internal.shaded.files.ogg.OpusLibrary",
          "opus");

  /** FLAC in Ogg. */
  public static final OggFormat FLAC =
      new OggFormat(
          "FLAC",
          "\177FLAC",
          "io.primerate.internal.files.ogg.library.OggFlacLibrary",
          "io.primerate.internal.shaded.files.ogg.OggFlacLibrary",
          "oga");

  /** The first pages of all streams in a file lie within so many bytes. */
  private static final int FIRST_PAGES_BYTES = 1024;

  private static final int LONGEST_PAGE = 1 << 16;

  /** Where a page has its granule position, which counts the frames up to the page's end. */
  private static final int GRANULE_AT = 6;

  private final String packetSignature;
  private final String libraryName;
  private final String bundledLibraryName;

  private OggFormat(
      String codec,
      String packetSignature,
      String libraryName,
      String bundledLibraryName,
      String... extensions) {
    super(codec, extensions);
    this.packetSignature = packetSignature;
    this.libraryName = libraryName;
    this.bundledLibraryName = bundledLibraryName;
  }

  @Override
  public String title() {
    return "Ogg " + name();
  }

  /** How the first packet of a stream with this codec starts. */
  public String packetSignature() {
    return packetSignature;
  }

  /** A file may hold several streams. The first one with a codec of ours is the one we read. */
  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    if (!signature(bytes).startsWith("OggS")) {
      return false;
    }
    String pages = bytes.peekText(FIRST_PAGES_BYTES);
    int own = pages.indexOf(packetSignature);
    for (OggFormat other : List.of(VORBIS, OPUS, FLAC)) {
      int at = pages.indexOf(other.packetSignature);
      if (at >= 0 && at < own) {
        return false;
      }
    }
    return own >= 0;
  }

  @Override
  public @Nullable DecodedAudio read(ReadContext in) throws IOException {
    CodecLibrary library = CodecLibrary.find(libraryName, bundledLibraryName);
    return library == null ? null : library.read(in);
  }

  /** The length of a Vorbis file is the granule position of its last page. */
  @Override
  public long statedFrames(ReadContext in) throws IOException {
    ByteSource bytes = in.bytes();
    if (!equals(VORBIS) || !bytes.canSeek()) {
      return 0;
    }
    bytes.seek(Math.max(bytes.position(), bytes.size() - LONGEST_PAGE));
    int page = bytes.peekText(LONGEST_PAGE).lastIndexOf("OggS\0");
    ByteBuffer end = bytes.peek(LONGEST_PAGE).order(ByteOrder.LITTLE_ENDIAN);
    boolean whole = page >= 0 && page + GRANULE_AT + Long.BYTES <= end.limit();
    return whole ? end.getLong(page + GRANULE_AT) : 0;
  }
}
