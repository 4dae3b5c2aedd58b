package io.primerate.internal.files.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tags that are built here byte by byte, as writers of each version leave them. */
class Id3ReaderTest {
  private static final String MARK = "\uFEFF";

  /** Has zero bytes side by side across letters, bytes of 0xFF, and a surrogate pair. */
  private static final String AWKWARD = "a\u0100a\u00FF\u00FE\uD83C\uDFB5";

  private static byte[] body(int encoding, byte[]... parts) {
    Fields body = Fields.bigEndian().u8(encoding);
    for (byte[] part : parts) {
      body.put(part);
    }
    return body.bytes();
  }

  private static int inSevenBits(int size) {
    return size % 128 + (size / 128 % 128 << 8) + (size / 128 / 128 << 16);
  }

  private static byte[] unsynchronised(byte[] bytes) {
    return new String(bytes, ISO_8859_1).replace("\u00FF", "\u00FF\0").getBytes(ISO_8859_1);
  }

  /** A tag of one frame, whose ids are given for version 2.2 and for the later ones. */
  private static Metadata read(int version, boolean unsynchronise, String ids, byte[] body) {
    byte[] stored = unsynchronise && version == 4 ? unsynchronised(body) : body;
    Fields frame = Fields.bigEndian().tag(ids.split(" ")[version == 2 ? 0 : 1]);
    if (version == 2) {
      frame.u8(stored.length >> 16).u16(stored.length);
    } else {
      frame.u32(version == 4 ? inSevenBits(stored.length) : stored.length).u16(0);
    }
    byte[] frames = frame.put(stored).bytes();
    return readFrames(
        version,
        unsynchronise ? 0x80 : 0,
        unsynchronise && version < 4 ? unsynchronised(frames) : frames);
  }

  private static Metadata readFrames(int version, int flags, byte[] frames) {
    Fields tag = Fields.bigEndian().tag("ID3").u8(version).u16(flags);
    Metadata metadata = new Metadata();
    Id3Reader.read(
        ByteBuffer.wrap(tag.u32(inSevenBits(frames.length)).put(frames).bytes()), metadata);
    return metadata;
  }

  private static List<String> values(Metadata metadata, String name) {
    return TagText.strings(metadata.tags().getOrDefault(name, List.of()));
  }

  @ParameterizedTest
  @CsvSource({"2, false", "3, false", "4, false", "2, true", "3, true", "4, true"})
  void everyWayToWriteTwoStringsIsRead(int version, boolean unsynchronise) {
    String both = MARK + "One\0" + MARK + AWKWARD;
    String firstOnly = MARK + "One\0" + AWKWARD;
    String unmarked = "One\0" + AWKWARD;
    for (byte[] body :
        List.of(
            body(1, both.getBytes(UTF_16LE)),
            body(1, both.getBytes(UTF_16BE)),
            body(1, (both + "\0").getBytes(UTF_16LE), new byte[1]),
            body(1, firstOnly.getBytes(UTF_16LE)),
            body(1, firstOnly.getBytes(UTF_16BE)),
            body(1, unmarked.getBytes(UTF_16LE)),
            body(1, unmarked.getBytes(UTF_16BE)),
            body(1, (MARK + "One\0").getBytes(UTF_16BE), (MARK + AWKWARD).getBytes(UTF_16LE)),
            body(
                1, (MARK + "One").getBytes(UTF_16LE), body(0, (MARK + AWKWARD).getBytes(UTF_16LE))),
            body(2, unmarked.getBytes(UTF_16BE)),
            body(2, both.getBytes(UTF_16BE)),
            body(3, both.getBytes(UTF_8)))) {
      assertThat(values(read(version, unsynchronise, "TP1 TPE1", body), "ARTIST"))
          .containsExactly("One", AWKWARD);
      assertThat(values(read(version, unsynchronise, "TXX TXXX", body), "ONE"))
          .containsExactly(AWKWARD);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "(17), Rock",
    "17, Rock",
    "(17)Rock, Rock",
    "(0), Blues",
    "191, Psybient",
    "(4)Eurodisco, Disco;Eurodisco",
    "(51)(39), Techno-Industrial;Noise",
    "(RX)(CR), Remix;Cover",
    "(55)((I think), Dream;(I think)",
    "(live), (live)",
    "1980, 1980",
    "(200), (200)",
    "80s, 80s"
  })
  void genresGetTheirNames(String stored, String names) {
    for (int version = 2; version <= 4; version++) {
      Metadata metadata = read(version, false, "TCO TCON", body(0, stored.getBytes(ISO_8859_1)));
      assertThat(values(metadata, "GENRE")).containsExactly(names.split(";"));
    }
  }

  @ParameterizedTest
  @CsvSource({"17, Rock", "101, Speech", "147, Synthpop", "255, ''"})
  void theGenreOfVersion1GetsItsName(int number, String name) {
    Metadata metadata = new Metadata();
    byte[] tag = Fields.bigEndian().tag("TAG").put(new byte[124]).u8(number).bytes();
    Id3Reader.readVersion1(ByteBuffer.wrap(tag), metadata);
    assertThat(String.join(";", values(metadata, "GENRE"))).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 150})
  void version4MayHaveTheSizesOfVersion3(int letters) {
    byte[] title = body(1, (MARK + "x".repeat(letters)).getBytes(UTF_16LE));
    Fields frames = Fields.bigEndian().tag("TIT2").u32(title.length).u16(0).put(title);
    Metadata metadata = readFrames(4, 0, frames.tag("TALB").u32(2).u16(0).tag("\0y").bytes());
    assertThat(values(metadata, "TITLE")).containsExactly("x".repeat(letters));
    assertThat(values(metadata, "ALBUM")).containsExactly("y");
  }

  @Test
  void aFrameMayHaveAGroupALengthAndItsOwnUnsynchronisation() {
    byte[] title = body(1, (MARK + AWKWARD).getBytes(UTF_16LE));
    byte[] stored = unsynchronised(Fields.bigEndian().u8(9).u32(title.length).put(title).bytes());
    byte[] frame = Fields.bigEndian().tag("TIT2").u32(stored.length).u16(0x43).put(stored).bytes();
    assertThat(values(readFrames(4, 0, frame), "TITLE")).containsExactly(AWKWARD);
  }

  @Test
  void anEndlessNameIsLeftOutAndReported() {
    String text = "\u00DF".repeat(100_000) + "\0x".repeat(32_000);
    Metadata metadata = read(3, false, "TXX TXXX", body(0, text.getBytes(ISO_8859_1)));
    assertThat(metadata.tags()).isEmpty();
    assertThat(metadata.unread()).singleElement().asString().contains("1024 letters");
  }
}
