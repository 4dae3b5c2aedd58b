package io.primerate.internal.files.matroska;

import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.UnknownEncoding;
import io.primerate.internal.files.ogg.packets.OpusDecoders;
import io.primerate.internal.files.ogg.packets.PacketDecoder;
import io.primerate.internal.files.ogg.vorbis.VorbisPackets;
import io.primerate.internal.files.tags.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The one track of a recording that we read, as its entry in the list of tracks describes it. */
final class AudioTrack {
  private static final int TRACK_ENTRY = 0xAE;
  private static final int NUMBER = 0xD7;
  private static final int UID = 0x73C5;
  private static final int TYPE = 0x83;
  private static final int IS_ENABLED = 0xB9;
  private static final int IS_DEFAULT = 0x88;
  private static final int CODEC = 0x86;
  private static final int CODEC_PRIVATE = 0x63A2;
  private static final int CODEC_DELAY = 0x56AA;
  private static final int AUDIO = 0xE1;
  private static final int CHANNELS = 0x9F;
  private static final int CONTENT_ENCODINGS = 0x6D80;
  private static final int CONTENT_ENCODING = 0x6240;
  private static final int ENCODING_SCOPE = 0x5032;
  private static final int ENCODING_TYPE = 0x5033;
  private static final int COMPRESSION = 0x5034;
  private static final int ALGORITHM = 0x4254;
  private static final int SETTINGS = 0x4255;

  // Values of those elements.
  private static final int TYPE_AUDIO = 2;
  private static final int SCOPE_PACKETS = 1;
  private static final int SCOPE_PRIVATE = 2;
  private static final int HEADER_STRIPPING = 3;
  private static final String OPUS = "A_OPUS";
  private static final String VORBIS = "A_VORBIS";

  /** Each packet grows by what was stripped, so that is limited. Real files strip a few bytes. */
  private static final int MOST_STRIPPED = 1 << 12;

  final long number;
  final long uid;

  /** The nanoseconds before the audio, or 0 if the entry does not say. */
  final long delay;

  private final String codec;
  private final int channels;
  private final Set<Long> allNumbers = new HashSet<>();
  private byte[] headers;

  /** The bytes that every packet starts with, and that the file therefore leaves out. */
  private byte[] stripped = {};

  /** Picks a track from the body of the list. */
  AudioTrack(ByteBuffer tracks, ReadContext in) throws IOException {
    ByteBuffer entry = null;
    for (ByteBuffer other : Ebml.children(tracks, TRACK_ENTRY)) {
      allNumbers.add(Ebml.unsigned(other, NUMBER, 0));
      if (Ebml.unsigned(other, TYPE, 0) == TYPE_AUDIO) {
        if (entry != null) {
          in.warn("it holds another audio track too, which was left out");
        }
        entry = entry == null || rank(other) > rank(entry) ? other : entry;
      }
    }
    if (entry == null) {
      throw new IOException("it has no audio track");
    }
    number = Ebml.unsigned(entry, NUMBER, 0);
    uid = Ebml.unsigned(entry, UID, 0);
    delay = Ebml.unsigned(entry, CODEC_DELAY, 0);
    codec = Ebml.text(entry, CODEC);
    channels = (int) Ebml.unsigned(Ebml.child(entry, AUDIO), CHANNELS, 1);
    headers = Ebml.bytes(entry, CODEC_PRIVATE);
    if (!isOurs(codec)) {
      throw new UnknownEncoding(nameOf(codec) + " in Matroska");
    }
    List<ByteBuffer> encodings =
        Ebml.children(Ebml.child(entry, CONTENT_ENCODINGS), CONTENT_ENCODING);
    if (!encodings.isEmpty()) {
      readEncoding(encodings.get(0), encodings.size());
    }
  }

  /** The track that a player would play comes first, and among equals one that we can decode. */
  private static int rank(ByteBuffer entry) {
    return (Ebml.unsigned(entry, IS_ENABLED, 1) != 0 ? 4 : 0)
        + (Ebml.unsigned(entry, IS_DEFAULT, 1) != 0 ? 2 : 0)
        + (isOurs(Ebml.text(entry, CODEC)) ? 1 : 0);
  }

  private static boolean isOurs(String codec) {
    return codec.equals(OPUS) || codec.equals(VORBIS);
  }

  /** A name such as "AAC" for an id such as "A_AAC/MPEG4/LC". */
  private static String nameOf(String codec) {
    if (!codec.matches("A_[A-Z0-9_/]{1,40}")) {
      return "an unknown codec";
    } else if (codec.startsWith("A_MPEG/L")) {
      return "MP" + codec.substring("A_MPEG/L".length());
    }
    return codec.startsWith("A_MS/") ? "a Windows codec" : codec.substring(2).split("/", -1)[0];
  }

  private void readEncoding(ByteBuffer encoding, int encodings) throws IOException {
    ByteBuffer compression = Ebml.child(encoding, COMPRESSION);
    if (Ebml.unsigned(encoding, ENCODING_TYPE, 0) != 0) {
      throw new IOException("its audio is encrypted");
    } else if (encodings > 1 || Ebml.unsigned(compression, ALGORITHM, 0) != HEADER_STRIPPING) {
      throw new UnknownEncoding(
          (isOpus() ? "Opus" : "Vorbis") + " in a compressed track of Matroska");
    }
    byte[] prefix = Ebml.bytes(compression, SETTINGS);
    if (prefix.length > MOST_STRIPPED) {
      throw new IOException("its list of tracks is damaged");
    }
    long scope = Ebml.unsigned(encoding, ENCODING_SCOPE, SCOPE_PACKETS);
    stripped = (scope & SCOPE_PACKETS) != 0 ? prefix : stripped;
    headers = (scope & SCOPE_PRIVATE) != 0 ? join(prefix, headers) : headers;
  }

  private static byte[] join(byte[] first, byte[] second) {
    return first.length == 0 ? second : Fields.bigEndian().put(first).put(second).bytes();
  }

  boolean isOpus() {
    return codec.equals(OPUS);
  }

  /** Whether the recording has a track of any kind with this number. */
  boolean isListed(long track) {
    return allNumbers.contains(track);
  }

  /** A packet as the encoder made it, from what the file stores of it. */
  byte[] restore(byte[] stored) {
    return join(stripped, stored);
  }

  /** The Vorbis comments, without their signature. Opus has none here. */
  ByteBuffer comments() {
    List<byte[]> three = isOpus() ? List.of() : Lacing.split(ByteBuffer.wrap(headers), Lacing.XIPH);
    ByteBuffer comments = ByteBuffer.wrap(three.size() == 3 ? three.get(1) : new byte[0]);
    return comments.position(Math.min(comments.limit(), "\3vorbis".length()));
  }

  PacketDecoder openDecoder() throws IOException {
    if (isOpus()) {
      OpusDecoders opus = OpusDecoders.find();
      if (opus == null) {
        throw new UnknownEncoding("Opus in Matroska", true);
      }
      return opus.open(headers.length > 0 ? headers : OpusDecoders.plainHeader(channels, 0));
    }
    List<byte[]> three = Lacing.split(ByteBuffer.wrap(headers), Lacing.XIPH);
    if (three.size() != 3) {
      throw new IOException("its Vorbis header is damaged");
    }
    return new VorbisPackets(three.get(0), three.get(2));
  }
}
