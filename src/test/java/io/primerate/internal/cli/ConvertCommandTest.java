package io.primerate.internal.cli;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Programs.Result;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files are made and read back by the JDK, which shares no code with ours. */
class ConvertCommandTest {
  private static final byte[] TONE = Audio.s16Bytes(Signals.tone(1 / 48.0, 0.5, 4803));

  @TempDir Path folder;
  private Path in;
  private Path out;
  private byte[] wav;

  @BeforeEach
  void writeInput() throws IOException {
    in = folder.resolve("in put.WAV");
    out = folder.resolve("out.wav");
    AudioSystem.write(
        Audio.stream(TONE, Audio.s16(48_000, 1)), AudioFileFormat.Type.WAVE, in.toFile());
    wav = Files.readAllBytes(in);
  }

  private static AudioInputStream read(Path file) throws Exception {
    return AudioSystem.getAudioInputStream(new ByteArrayInputStream(Files.readAllBytes(file)));
  }

  private void assertFailed(Result result, int exitCode, String... words) throws IOException {
    assertThat(result.exitCode()).isEqualTo(exitCode);
    assertThat(result.errors()).hasLineCount(1).contains(words);
    assertThat(in).hasBinaryContent(wav);
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files).noneMatch(file -> file.toString().endsWith(".part"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.wav, '', PCM_SIGNED, 16", "a.wav, --bits 8, PCM_UNSIGNED, 8",
        "a.wav, --bits 24 --dither tpdf, PCM_SIGNED, 24",
    "a.wav, --encoding float, PCM_FLOAT, 32", "a.wav, --encoding mu-law, ULAW, 8",
        "a.AIF, --bits 8, PCM_SIGNED, 8",
    "a.aiff, --quality best, PCM_SIGNED, 16", "a.au, --encoding alaw, ALAW, 8",
        "a.au, --bits 32, PCM_SIGNED, 32"
  })
  void theOutputFollowsItsNameAndTheFlags(String name, String flags, String encoding, int bits)
      throws Exception {
    Result result =
        Cli.run("convert", in, folder.resolve(name), "--rate", "16k", split(flags)).succeeded();
    assertThat(result.errors()).isEmpty();
    AudioInputStream stream = read(folder.resolve(name));
    assertThat(stream.getFormat().getEncoding()).hasToString(encoding);
    assertThat(stream.getFormat().getSampleSizeInBits()).isEqualTo(bits);
    assertThat(stream.getFormat().getSampleRate()).isEqualTo(16_000);
    assertThat(stream.getFrameLength()).isEqualTo(1601);
    assertThat(Signals.fit(Audio.decode(stream), 1 / 16.0).level()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void mixAndGainApplyAtAnUnchangedRate() {
    byte[] stereo = Audio.s16Bytes(new double[] {0.5, -0.5, 0.25, -0.25});
    String flags =
        "convert - - --in-rate 8k --in-channels 2 --edges extend --phase minimum --delay silence ";
    assertThat(
            Cli.pipe(stereo, false, Programs.split(flags + "--mix 0,1 --gain -6.0206"))
                .succeeded()
                .output())
        .isEqualTo(Audio.s16Bytes(new double[] {-0.25, -0.125}));
    assertThat(
            Cli.pipe(stereo, false, Programs.split(flags + "--mix 0,1;1,0")).succeeded().output())
        .isEqualTo(Audio.s16Bytes(new double[] {-0.5, 0.5, -0.25, 0.25}));
    assertThat(Cli.pipe(stereo, false, Programs.split(flags + "--mix 0,1,0")).errors())
        .contains("primerate.mix");
  }

  @Test
  void theSameRateIsNotFiltered() throws Exception {
    Path between = folder.resolve("between.aiff");
    Cli.run("convert", in, between, "--rate", "48000", "--bits", "24", "--channels", "2")
        .succeeded();
    Cli.run("convert", between, out, "--bits", "16", "--channels", "1").succeeded();
    assertThat(out).hasBinaryContent(wav);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "36, 0", "-1, -1", "2147479588, 2147479552", "2147483647, 2147483647"})
  void pipedLengthsMeanUntilTheEnd(int riffSize, int dataSize) throws Exception {
    byte[] piped = wav.clone();
    ByteBuffer.wrap(piped).order(ByteOrder.LITTLE_ENDIAN).putInt(4, riffSize).putInt(40, dataSize);
    assertThat(Cli.pipe(piped, false, "convert", "-", out).succeeded().errors()).isEmpty();
    assertThat(read(out).readAllBytes()).isEqualTo(TONE);
    Files.write(in, piped);
    assertThat(Cli.run("convert", in, "-").succeeded().output()).isEqualTo(wav);
  }

  @Test
  void chunksAroundTheDataAreNotAudio() throws Exception {
    byte[] odd = "note\3\0\0\0abc\0".getBytes(StandardCharsets.ISO_8859_1);
    ByteBuffer file = ByteBuffer.allocate(wav.length + 3 * odd.length - 1);
    // The second lacks its pad byte, and the format comes last.
    file.put(wav, 0, 12)
        .put(odd)
        .put(odd, 0, odd.length - 1)
        .put(wav, 36, wav.length - 36)
        .put(odd)
        .put(wav, 12, 24);
    Files.write(in, file.array());
    Cli.run("convert", in, out).succeeded();
    assertThat(out).hasBinaryContent(wav);
  }

  @Test
  void rawSamplesGoThroughPipes() {
    Result result =
        Cli.pipe(TONE, false, split("convert - - --in-rate 48k --rate 16k --bits 64 --endian big"));
    double[] samples = Audio.doubles(result.succeeded().output());
    assertThat(samples).hasSize(1601);
    assertThat(Signals.fit(samples, 1 / 16.0).level()).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void aTruncatedFileConvertsWithAWarning() throws Exception {
    Files.write(in, Arrays.copyOf(wav, 44 + 601));
    assertThat(Cli.run("convert", in, out, "--rate", "16k").succeeded().errors())
        .contains("truncated", "300 of 4803");
    assertThat(read(out).getFrameLength()).isEqualTo(100);
  }

  @Test
  void clippingIsCountedAndProgressIsShownOnATerminal() {
    byte[] loud = Audio.f64Bytes(new double[] {0, 2, -2, 0.5, 1.5});
    Result result =
        Cli.pipe(
            loud,
            true,
            "convert",
            "-",
            out,
            split("--in-rate 8k --in-bits 64 --in-endian big --bits 16"));
    assertThat(result.succeeded().errors()).contains("3 samples clipped", "####] 100%");
  }

  @Test
  void neitherAnExistingFileNorTheInputIsLost() throws Exception {
    Files.writeString(out, "mine");
    assertFailed(Cli.run("convert", in, out), 1, "out.wav", "--force");
    Path junk = Files.writeString(folder.resolve("junk.wav"), "this is no audio");
    assertFailed(Cli.run("convert", junk, out, "--force"), 1, "junk.wav", "not WAV");
    assertThat(out).hasContent("mine");

    Path link = Files.createLink(folder.resolve("link.wav"), in);
    assertFailed(Cli.run("convert", in, link, "--force", "--rate", "8k"), 1, "same file");
    assertFailed(Cli.run("convert", in, folder, "--force", "--rate", "8k"), 1, "same file");
    Cli.run("convert", in, out, "--force").succeeded();
    assertThat(out).hasBinaryContent(wav);
  }

  @ParameterizedTest
  @CsvSource({
    "out.wav, --rate fast, 2, 44.1k",
    "out.wav, --quality top, 2, 'fast, high, best'",
    "out.wav, --bits 40, 2, --bits",
    "out.wav, --channels 0, 2, 256",
    "out.mp3, '', 2, --type",
    "out.wav, --in-bits 8, 2, --in-rate",
    "out.wav, --rate 1, 1, 4096",
    "out.wav, --endian big, 1, raw output",
    "out.wav, --rate 8000.5, 1, whole",
    "no/out.wav, '', 1, no such",
    "out.wav, --encoding unsigned, 1, PCM_SIGNED",
    "out.aiff, --rate 48000k --channels 256, 1, too large for AIFF"
  })
  void errorsAreOneLineAndLeaveNothing(String name, String flags, int exitCode, String cause)
      throws IOException {
    assertFailed(Cli.run("convert", in, folder.resolve(name), split(flags)), exitCode, cause);
    assertThat(folder.resolve(name)).doesNotExist();
  }

  @Test
  void aFolderIsMirroredAndABadFileStopsNoOther() throws Exception {
    Files.write(Files.createDirectory(folder.resolve("deep")).resolve("b.wav"), wav);
    Files.writeString(folder.resolve("bad.wav"), "RIFF....WAVE");
    Files.writeString(folder.resolve("notes.txt"), "not audio");
    Path into = folder.resolve("converted");
    for (int round = 0; round < 2; round++) {
      assertFailed(
          Cli.run("convert", folder, into, split("--rate 16k --type au --force")), 1, "bad.wav");
    }
    assertThat(read(into.resolve("in put.au")).getFrameLength()).isEqualTo(1601);
    assertThat(read(into.resolve("deep/b.au")).getFrameLength()).isEqualTo(1601);
    assertThat(into.resolve("converted")).doesNotExist();

    Path twin = Files.write(folder.resolve("b.wav"), wav);
    assertFailed(
        Cli.run("convert", twin, folder.resolve("deep/b.wav"), into, "--force"), 1, "also that of");
  }

  @ParameterizedTest
  @CsvSource({
    "wav, --channels 3",
    "wav, --encoding float",
    "aiff, --bits 24",
    "aiff, --encoding ulaw",
    "au, ''"
  })
  void damagedHeadersGiveAResultOrOneLine(String type, String flags) {
    byte[] good =
        Arrays.copyOf(
            Cli.run("convert", in, "-", "--type", type, split(flags)).succeeded().output(), 200);
    Random random = new Random(type.length() + flags.length());
    int refused = 0;
    for (int round = 0; round < 150; round++) {
      byte[] bad = Arrays.copyOf(good, round % 5 == 0 ? random.nextInt(90) : good.length);
      for (int k = 0; k < 3 && bad.length > 12; k++) {
        bad[4 + random.nextInt(Math.min(80, bad.length - 4))] =
            (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
      }
      Result result = Cli.pipe(bad, false, split("convert - - --type raw --bits 16 --no-ffmpeg"));
      assertThat(result.errors()).doesNotContain("Exception", "java.", "out of bounds");
      if (result.exitCode() != 0) {
        assertThat(result.errors()).hasLineCount(1).startsWith("primerate: standard input: ");
        refused++;
      }
    }
    assertThat(refused).isBetween(10, 145);
  }
}
