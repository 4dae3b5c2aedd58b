package io.primerate.file;

import static io.primerate.testing.Riff.aiffChunk;
import static io.primerate.testing.Riff.be;
import static io.primerate.testing.Riff.chunk;
import static io.primerate.testing.Riff.comm;
import static io.primerate.testing.Riff.fmt;
import static io.primerate.testing.Riff.le;
import static io.primerate.testing.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.primerate.testing.Audio;
import io.primerate.testing.Fuzzer;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Headers that are wrong in the ways that real writers get them wrong. */
class AwkwardFilesTest {
  private static final byte[] SAMPLES = Audio.s16Bytes(Signals.tone(1 / 48.0, 0.5, 4800));
  private static final byte[] TAGS = chunk("LIST", "INFO", chunk("INAM", "A title\0"));
  private static final byte[] MONO = fmt(1, 1, 2, 16);
  private static final FileConverter TO_RAW =
      FileConverter.to(Target.likeInput().withType(FileType.RAW).withBits(16)).withoutMetadata();

  /** The samples big-endian, with so many bytes of zeros after each. */
  private static byte[] bigEndian(int zeros) {
    byte[] bytes = new byte[SAMPLES.length / 2 * (2 + zeros)];
    for (int n = 0; n < SAMPLES.length / 2; n++) {
      bytes[n * (2 + zeros)] = SAMPLES[2 * n + 1];
      bytes[n * (2 + zeros) + 1] = SAMPLES[2 * n];
    }
    return bytes;
  }

  private static byte[] rf64(byte[] data, int size) {
    byte[] sizes =
        chunk("ds64", 72L + data.length + TAGS.length, (long) data.length, data.length / 2L, 0);
    return le("RF64", -1, "WAVE", sizes, MONO, "data", size, data, TAGS);
  }

  static Stream<Arguments> files() {
    byte[] plain = wav(MONO, chunk("data", SAMPLES));
    ByteBuffer floats = ByteBuffer.allocate(2 * SAMPLES.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < SAMPLES.length; at += 2) {
      floats.putFloat((SAMPLES[at] & 0xFF | SAMPLES[at + 1] << 8) / 32_768f);
    }
    return Stream.of(
        arguments(
            "stereo alignment", wav(fmt(1, 1, 4, 16), chunk("data", SAMPLES)), "frames of 2 bytes"),
        arguments(
            "mono alignment", wav(fmt(1, 2, 2, 16), chunk("data", SAMPLES)), "frames of 4 bytes"),
        arguments(
            "alignment in bits",
            wav(fmt(1, 1, 16, 16), chunk("data", SAMPLES)),
            "frames of 2 bytes"),
        arguments(
            "float of 16 bits",
            wav(fmt(3, 1, 4, 16), chunk("data", floats.array())),
            "frames of 4 bytes"),
        arguments(
            "stale size",
            le("RIFF", 996, "WAVE", MONO, "data", 960, SAMPLES),
            "claims 480 frames, but there are 4800"),
        arguments("stale AU", be(".snd", 24, 960, 3, 48_000, 1, bigEndian(0)), "claims 480 frames"),
        arguments(
            "stale AIFF",
            be("FORM", 1006, "AIFF", comm(480, 16, ""), "SSND", 968, 0L, bigEndian(0)),
            "claims 480 frames"),
        arguments(
            "stale count",
            aiffChunk("FORM", "AIFF", comm(480, 16, ""), aiffChunk("SSND", 0L, bigEndian(0))),
            "claims 480 frames"),
        arguments(
            "in24 of 16 bits",
            aiffChunk(
                "FORM", "AIFC", comm(4800, 16, "in24\0\0"), aiffChunk("SSND", 0L, bigEndian(1))),
            "read as 24 bits"),
        arguments("junk at the end", le(plain, "\1\2 some junk"), "12 bytes after"),
        arguments(
            "two in a row",
            le(
                wav(MONO, chunk("data", Arrays.copyOf(SAMPLES, 4000))),
                wav(MONO, chunk("data", Arrays.copyOfRange(SAMPLES, 4000, SAMPLES.length)))),
            "several files joined"),
        arguments(
            "two data chunks",
            wav(MONO, chunk("data", SAMPLES), chunk("data", SAMPLES)),
            "more audio follows"),
        arguments("zeros at the end", le(plain, new byte[300]), ""),
        arguments("ID3v1 at the end", le(plain, Arrays.copyOf(le("TAGTitle"), 128)), ""),
        arguments("ID3 first", le("ID3\3\0\0\0\0\0\24", new byte[20], plain), ""),
        arguments("a letter as pad", wav(MONO, "note", 3, "abcx", chunk("data", SAMPLES)), ""),
        arguments("no pad", wav(MONO, "note", 3, "abc", chunk("data", SAMPLES)), ""),
        arguments(
            "unknown chunk last", wav(MONO, chunk("data", SAMPLES), chunk("abcd", SAMPLES)), ""),
        arguments("RF64 with a size of 0", rf64(SAMPLES, 0), ""),
        arguments("RF64", rf64(SAMPLES, -1), ""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void allSamplesComeOutOfAFileAndAPipe(String name, byte[] file, String warning)
      throws IOException {
    for (Input input : List.of(Input.of(file), Input.of(new ByteArrayInputStream(file)))) {
      Output output = Output.inMemory();
      List<String> warnings = TO_RAW.convert(input, output).warnings();
      assertThat(output.bytes()).isEqualTo(SAMPLES);
      assertThat(warnings)
          .hasSize(warning.isEmpty() ? 0 : 1)
          .allMatch(each -> each.contains(warning));
    }
  }

  @Test
  void aCutBlockOfAdpcmIsCounted() throws IOException {
    // A block of 256 bytes holds 505 frames, and its first 68 bytes hold 129.
    byte[] cut = le("RIFF", 548, "WAVE", fmt(0x11, 1, 256, 4), "data", 512, new byte[256 + 68]);
    Output output = Output.inMemory();
    assertThat(TO_RAW.convert(Input.of(cut), output).warnings())
        .containsExactly("truncated: converted 634 of 1010 frames");
    assertThat(output.bytes()).hasSize(2 * 634);
  }

  @Test
  void emptyFilesAreEmpty() throws IOException {
    for (byte[] file :
        List.of(
            rf64(new byte[0], -1),
            wav(MONO, chunk("data"), TAGS),
            aiffChunk("FORM", "AIFF", comm(0, 16, "")))) {
      for (Input input : List.of(Input.of(file), Input.of(new ByteArrayInputStream(file)))) {
        Conversion done = TO_RAW.convert(input, Output.inMemory());
        assertThat(done.frames()).isZero();
        assertThat(done.warnings()).isEmpty();
      }
    }
  }

  @Test
  void silenceAfterASizeOfZeroIsAudio() throws IOException {
    Conversion done =
        TO_RAW.convert(
            Input.of(le("RIFF", 36, "WAVE", MONO, "data", 0, new byte[200])), Output.inMemory());
    assertThat(done.frames()).isEqualTo(100);
    assertThat(done.warnings()).singleElement().asString().contains("claims 0 frames");
  }

  /** The file is sparse, and where its size says that it ends, the samples look like a chunk. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aSizeThatHasWrappedIsMadeWhole(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("long.wav");
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(
          le(
              "RIFF",
              36 + SAMPLES.length,
              "WAVE",
              MONO,
              chunk("data", SAMPLES),
              chunk("LIST", "INFO")));
      out.seek(44 + SAMPLES.length + (1L << 32));
      out.write(TAGS);
    }
    FileInfo info = FileInfo.of(Input.of(file));
    assertThat(info.frames()).isEqualTo(4800 + (1L << 31));
    assertThat(info.tags()).containsKey("TITLE");
    assertThat(info.warnings()).singleElement().asString().contains("claims 4800 frames");
  }

  @ParameterizedTest
  @CsvSource({"wav", "aiff", "au"})
  void damageGivesAResultOrAClearRefusal(String type) throws IOException {
    byte[] annotated = Riff.annotated(Arrays.copyOf(SAMPLES, 100));
    Output good = Output.inMemory();
    FileConverter.to(Target.likeInput().withType(FileType.ofName("." + type).orElseThrow()))
        .convert(Input.of(annotated), good);
    assertThat(Fuzzer.run(good.bytes(), type.length(), 1500, bytes -> bytes)).isBetween(30, 1200);
  }

  @Test
  void damagedAdpcmGivesAResultOrAClearRefusal() {
    byte[] file = wav(fmt(0x11, 2, 64, 4), chunk("data", Arrays.copyOf(SAMPLES, 200)));
    assertThat(Fuzzer.run(file, 1, 1000, bytes -> bytes)).isBetween(30, 800);
  }
}
