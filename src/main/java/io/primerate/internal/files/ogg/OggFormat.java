package io.primerate.internal.files.ogg;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.ogg.packets.OpusDecoders;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes Ogg to the registry, once for each codec that a file may start with. */
public final class OggFormat extends FileFormat {
  /** Vorbis in Ogg. */
  public static final OggFormat VORBIS =
      new OggFormat("Vorbis", "\1vorbis", "\3vorbis", "ogg", "oga");

  /** Opus in Ogg. */
  public static final OggFormat OPUS = new OggFormat("Opus", "OpusHead", "OpusTags", "opus");

  /** FLAC in Ogg. Its comments have no signature. */
  public static final OggFormat FLAC = new OggFormat("FLAC", "\177FLAC", "", "oga");

  private static final List<OggFormat> ALL = List.of(VORBIS, OPUS, FLAC);

  /** The first pages of all streams in a file lie within so many bytes. */
  private static final int FIRST_PAGES_BYTES = 1024;

  private final String packetSignature;
  private final String commentSignature;

  private OggFormat(
      String codec, String packetSignature, String commentSignature, String... extensions) {
    super(codec, extensions);
    this.packetSignature = packetSignature;
    this.commentSignature = commentSignature;
  }

  /** The codec whose stream starts with this page, or null. */
  static @Nullable OggFormat startedBy(Page page) {
    for (OggFormat codec : ALL) {
      if (page.isFirst() && page.startsWith(codec.packetSignature)) {
        return codec;
      }
    }
    return null;
  }

  /** Whether a page starts with the comments of Vorbis or Opus, as their second page does. */
  static boolean hasComments(Page page) {
    return page.startsWith(VORBIS.commentSignature) || page.startsWith(OPUS.commentSignature);
  }

  @Override
  public String title() {
    return "Ogg " + name();
  }

  /** How the first packet of a stream with this codec starts. */
  public String packetSignature() {
    return packetSignature;
  }

  String commentSignature() {
    return commentSignature;
  }

  @Override
  public boolean hasSignature(ByteSource bytes) throws IOException {
    return signature(bytes).startsWith("OggS") && comesFirst(bytes.peekText(FIRST_PAGES_BYTES));
  }

  /** A file whose very first bytes are damaged still has a second page. */
  @Override
  public boolean isLikely(ByteSource bytes) throws IOException {
    String pages = bytes.peekText(FIRST_PAGES_BYTES);
    return pages.contains(PageReader.CAPTURE) && comesFirst(pages);
  }

  /** A file may hold several streams. The first one with a codec of ours is the one we read. */
  private boolean comesFirst(String pages) {
    int own = firstHeaderIn(pages);
    for (OggFormat other : ALL) {
      if (other.firstHeaderIn(pages) < own) {
        return false;
      }
    }
    return own < pages.length();
  }

  /** Where the first of this codec's headers starts, or the length if there is none. */
  private int firstHeaderIn(String pages) {
    int at = pages.indexOf(packetSignature);
    if (at < 0 && !commentSignature.isEmpty()) {
      at = pages.indexOf(commentSignature);
    }
    return at < 0 ? pages.length() : at;
  }

  @Override
  public @Nullable DecodedAudio read(ReadContext in) throws IOException {
    if (equals(OPUS)) {
      OpusDecoders library = OpusDecoders.find();
      return library == null ? null : library.read(in);
    }
    return OggChain.open(in, this);
  }
}
