package io.primerate.internal.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an input is, by its first bytes. Decoders claim each other's files, so none is asked. */
public enum Content {
  WAV("WAV"),
  AIFF("AIFF"),
  AU("AU"),
  RAW("raw samples"),
  FLAC("FLAC"),
  OGG_FLAC("Ogg FLAC"),
  VORBIS("Ogg Vorbis"),
  OPUS("Ogg Opus"),
  MP3("MP3"),
  OGG("Ogg with another codec"),
  M4A("MP4 or M4A"),
  AAC("AAC"),
  CAF("CAF"),
  W64("Wave64"),
  MATROSKA("Matroska or WebM"),
  WMA("WMA"),
  SPHERE("NIST SPHERE"),
  MIDI("MIDI"),
  UNKNOWN("unknown");

  /** The first pages of all streams in an Ogg file lie within this. */
  private static final int OGG_HEADS = 1024;

  private final String title;

  Content(String title) {
    this.title = title;
  }

  /** Reads any ID3 tags at the start, and tells what follows them. */
  public static Content of(Reading in) throws IOException {
    boolean tagged = true;
    while (tagged) {
      tagged = in.readId3();
    }
    Content marked = byMagic(in.bytes());
    if (marked != UNKNOWN) {
      return marked;
    } else if (MpegFrames.startSoon(in.bytes())) {
      return MP3;
    }
    ByteBuffer start = in.bytes().peek(2);
    return start.remaining() == 2 && (start.getChar() & 0xFFF6) == 0xFFF0 ? AAC : UNKNOWN;
  }

  /** Only what raw samples would not look like by chance. This does not move on. */
  public static Content byMagic(ByteSource bytes) throws IOException {
    String start = bytes.peekText(12) + " ".repeat(12);
    String form = start.substring(8, 12);
    return switch (start.substring(0, 4)) {
      case "RIFF", "RIFX", "RF64", "BW64" -> form.equals("WAVE") ? WAV : UNKNOWN;
      case "FORM" -> form.equals("AIFF") || form.equals("AIFC") ? AIFF : UNKNOWN;
      case ".snd", "dns." -> AU;
      case "fLaC" -> FLAC;
      case "OggS" -> inOgg(bytes.peekText(OGG_HEADS));
      case "caff" -> CAF;
      case "riff" -> W64;
      case "\u001AE\u00DF\u00A3" -> MATROSKA;
      case "0&\u00B2u" -> WMA;
      case "NIST" -> SPHERE;
      case "MThd" -> MIDI;
      default -> start.startsWith("ftyp", 4) ? M4A : UNKNOWN;
    };
  }

  private static Content inOgg(String heads) {
    Content first = OGG;
    int earliest = heads.length();
    for (Content codec : List.of(VORBIS, OPUS, OGG_FLAC)) {
      int at = heads.indexOf(codec.oggMagic());
      if (at >= 0 && at < earliest) {
        first = codec;
        earliest = at;
      }
    }
    return first;
  }

  /** How the first packet of such a stream starts. */
  public String oggMagic() {
    return this == VORBIS ? "\1vorbis" : this == OPUS ? "OpusHead" : "\177FLAC";
  }

  /** Whether {@code primerate-cli.jar} has a codec for it. */
  public boolean hasBundledCodec() {
    return List.of(FLAC, OGG_FLAC, VORBIS, OPUS, MP3).contains(this);
  }

  /** Reads the header, or returns null if nothing on the class path can. */
  public @Nullable Audio read(Reading in) throws IOException {
    return switch (this) {
      case WAV -> new WavReader(in).read();
      case AIFF -> new AiffReader(in).read();
      case AU -> AuReader.read(in);
      // Java Sound would render it with its synthesiser.
      case MIDI -> throw new IOException("MIDI is not sampled audio");
      default -> {
        Codecs codecs = hasBundledCodec() ? Codecs.forContent(this) : null;
        yield codecs != null ? codecs.read(this, in) : JavaSoundReader.read(this, in);
      }
    };
  }

  @Override
  public String toString() {
    return title;
  }
}
