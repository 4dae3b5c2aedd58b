package io.primerate.it;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.PcmFormat;
import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled codecs against ffmpeg's. */
class CodecsIT {
  private static final Target DOUBLES =
      Target.likeInput().withType(FileType.RAW).withBits(64).withOrder(ByteOrder.BIG_ENDIAN);

  @TempDir Path folder;
  private List<String> warnings;

  @BeforeEach
  void requireFfmpeg() {
    Programs.require("ffmpeg");
  }

  /** A sweep, which only matches itself at one alignment, and is another in each channel. */
  private Path encode(String name, int rate, String layout, int frames, String flags) {
    int channels = Map.of("mono", 1, "stereo", 2, "4.0", 4, "5.1", 6, "7.1", 8).get(layout);
    String sweeps =
        IntStream.range(0, channels)
            .mapToObj(k -> "0.3*sin(2*PI*t*(" + (k == 3 ? 50 : 300 + 170 * k) + "+40*t))")
            .collect(Collectors.joining("|"));
    Path file = folder.resolve(name);
    Programs.run(
            split(
                "ffmpeg -y -v error -f lavfi -i aevalsrc="
                    + sweeps
                    + ":s="
                    + rate
                    + ":c="
                    + layout
                    + ",atrim=end_sample="
                    + frames
                    + " "
                    + flags),
            file)
        .succeeded();
    return file;
  }

  private static double[] byFfmpeg(Path file) {
    return Audio.doubles(
        Programs.run(split("ffmpeg -v error -i"), file, split("-f f64be -")).succeeded().output());
  }

  private double[] byUs(Input input) throws IOException {
    Output output = Output.inMemory();
    warnings = FileConverter.to(DOUBLES).withoutMetadata().convert(input, output).warnings();
    return Audio.doubles(output.bytes());
  }

  @ParameterizedTest
  @CsvSource({
    "mp3, 44100, stereo, 88200, -b:a 128k, 1e-4",
    "mp3, 44100, stereo, 100, -q:a 2, 1e-4",
    "mp3, 48000, mono, 1153, -q:a 6, 1e-4",
    "mp3, 32000, stereo, 30000, -write_xing 0 -write_id3v1 1 -metadata title=x, 1e-4",
    "mp3, 22050, stereo, 20000, -b:a 32k, 1e-4",
    "mp3, 16000, mono, 8000, -id3v2_version 0, 1e-4",
    "mp3, 11025, mono, 9000, '', 1e-4",
    "mp3, 8000, mono, 9000, '', 1e-4",
    "mp2, 48000, stereo, 9000, '', 1e-3",
    "ogg, 44100, stereo, 88200, -c:a libvorbis, 1e-5",
    "ogg, 16000, mono, 40000, -c:a libvorbis, 1e-5",
    "ogg, 48000, 5.1, 70000, -c:a libvorbis, 1e-5",
    "opus, 48000, stereo, 96001, -c:a libopus, 2e-3",
    "opus, 48000, mono, 100, -c:a libopus, 2e-3",
    "opus, 44100, mono, 50000, -c:a libopus -frame_duration 60, 2e-3",
    "opus, 48000, 5.1, 20000, -c:a libopus, 2e-3",
    "opus, 48000, 7.1, 20000, -c:a libopus, 2e-3",
    "flac, 44100, stereo, 50000, -sample_fmt s16, 0",
    "flac, 96000, 5.1, 20001, -sample_fmt s32 -compression_level 12, 0",
    "flac, 12345, mono, 3, -sample_fmt s16, 0",
    "oga, 48000, stereo, 50000, -c:a flac, 0"
  })
  void lengthAndAlignmentAgree(
      String type, int rate, String layout, int frames, String flags, double tolerance)
      throws IOException {
    Path file = encode("a." + type, rate, layout, frames, flags);
    double[] expected = byFfmpeg(file);
    byte[] bytes = Files.readAllBytes(file);
    for (Input input : List.of(Input.of(bytes), Input.of(new ByteArrayInputStream(bytes)))) {
      double[] samples = byUs(input);
      assertThat(samples.length).isEqualTo(expected.length);
      assertThat(Signals.largestDifference(samples, expected)).isLessThanOrEqualTo(tolerance);
      assertThat(warnings).isEmpty();
    }
    FileInfo info = FileInfo.of(Input.of(file));
    assertThat(info.frames() * info.channels()).isEqualTo(expected.length);
  }

  /** ffmpeg 5 misses the length of these by up to a block. The source's length is the truth. */
  @ParameterizedTest
  @CsvSource({"16000, 8000", "48000, 1000", "8000, 3000"})
  void vorbisOfOnePageHasTheLengthOfItsSource(int rate, int frames) throws IOException {
    Path file = encode("a.ogg", rate, "mono", frames, "-c:a libvorbis");
    double[] samples = byUs(Input.of(file));
    assertThat(samples).hasSize(frames);
    double[] expected = byFfmpeg(file);
    int shared = Math.min(frames, expected.length);
    assertThat(
            Signals.largestDifference(
                Arrays.copyOf(samples, shared), Arrays.copyOf(expected, shared)))
        .isLessThan(1e-5);
  }

  @Test
  void opusThatTheDecoderClipsIsAWarning() throws IOException {
    byUs(Input.of(encode("a.opus", 48_000, "mono", 9000, "-af volume=4 -sample_fmt flt")));
    assertThat(warnings).singleElement().asString().contains("decoder clipped");
  }

  @Test
  void anMp3WithoutATagIsNotTakenForRawSamples() {
    Input input = Input.of(encode("a.mp3", 44_100, "mono", 30_000, "-id3v2_version 0"));
    assertThatThrownBy(
            () -> byUs(input.asRaw(PcmFormat.of(44_100, 1, PcmFormat.Encoding.SIGNED, 16))))
        .hasMessageContaining("header of MP3");
  }

  @Test
  void writingNoiseAsFlacPrintsNothing() throws IOException {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    Programs.Result result =
        Programs.run(
            Programs.JAVA,
            "-jar",
            Jars.CLI,
            split("convert --in-rate 8000 --in-channels 2"),
            Files.write(folder.resolve("a.raw"), noise),
            folder.resolve("a.flac"));
    assertThat(result.succeeded().errors()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"flac", "mp3", "ogg", "opus"})
  void whatFfmpegWritesToAPipeIsRead(String type) throws IOException {
    byte[] piped =
        Programs.run(split("ffmpeg -v error -f lavfi -i sine=r=48000:d=1.5 -f " + type + " -"))
            .succeeded()
            .output();
    assertThat(byUs(Input.of(piped)).length)
        .isEqualTo(byFfmpeg(Files.write(folder.resolve("piped"), piped)).length);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"flac", "mp3", "ogg", "opus"})
  void aCutOrAHoleIsAWarning(String type) throws IOException {
    byte[] whole = Files.readAllBytes(encode("a." + type, 48_000, "mono", 480_000, ""));
    assertThat(byUs(Input.of(Arrays.copyOf(whole, whole.length * 3 / 4))).length)
        .isBetween(200_000, 400_000);
    assertThat(warnings).anyMatch(warning -> warning.startsWith("truncated"));

    Arrays.fill(whole, whole.length * 3 / 4, whole.length * 3 / 4 + 600, (byte) 0x55);
    assertThat(byUs(Input.of(whole)).length).isBetween(380_000, 480_000);
    assertThat(warnings).anyMatch(warning -> warning.startsWith("damaged"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ogg", "opus"})
  void chainedStreamsAreReadInARow(String type) throws IOException {
    byte[] first = Files.readAllBytes(encode("a." + type, 48_000, "mono", 70_000, ""));
    byte[] second = Files.readAllBytes(encode("b." + type, 48_000, "mono", 5000, ""));
    assertThat(byUs(Input.of(Riff.le(first, second)))).hasSize(75_000);
    byte[] stereo = Files.readAllBytes(encode("c." + type, 48_000, "stereo", 5000, ""));
    assertThat(byUs(Input.of(Riff.le(first, stereo)))).hasSize(75_000);
    assertThat(warnings).singleElement().asString().contains("change");
  }

  @ParameterizedTest
  @CsvSource({"8, 1", "12, 2", "16, 1", "16, 2", "20, 2", "24, 1", "24, 2", "24, 8"})
  void flacIsWrittenExactly(int bits, int channels) throws IOException {
    Random random = new Random(bits + channels);
    for (int frames : new int[] {0, 1, 2, 5, 13, 17, 64, 256, 4095, 4096, 4097, 4110, 30_000}) {
      // Full-scale noise, silence, a square wave and a tone, each of which is coded in another way.
      double[] samples = new double[frames * channels];
      Arrays.setAll(
          samples,
          n ->
              switch ((n / channels / 5000 + frames) % 4) {
                case 0 -> 2 * random.nextDouble() - 1;
                case 1 -> 0;
                case 2 -> (n / 7 + n) % 2 * 2 - 1;
                default -> Math.sin(n / channels * 0.05) * 0.9;
              });
      Input raw =
          Input.of(Audio.f64Bytes(samples))
              .asRaw(
                  PcmFormat.of(44_100, channels, PcmFormat.Encoding.FLOAT, 64)
                      .withOrder(ByteOrder.BIG_ENDIAN));
      FileConverter converter = FileConverter.to(Target.likeInput().withBits(bits));
      converter.convert(raw, Output.of(folder.resolve("a.wav")).replacing());
      converter.convert(raw, Output.of(folder.resolve("a.flac")).replacing());
      double[] expected = byUs(Input.of(folder.resolve("a.wav")));
      assertThat(byUs(Input.of(folder.resolve("a.flac"))))
          .as("%d frames", frames)
          .isEqualTo(expected);
      assertThat(warnings).isEmpty();
      if (frames == 13 || frames > 4100) {
        assertThat(byFfmpeg(folder.resolve("a.flac"))).isEqualTo(expected);
      }
    }
    Programs.require("flac");
    Programs.run(split("flac --test --warnings-as-errors --silent"), folder.resolve("a.flac"))
        .succeeded();
  }

  @ParameterizedTest
  @CsvSource({"mp3, -id3v2_version 3", "mp3, -id3v2_version 4", "ogg, ''", "opus, ''", "flac, ''"})
  void tagsGoThroughWavAndAiffToFlac(String type, String flags) throws IOException {
    Path tags =
        Files.writeString(
            folder.resolve("tags"),
            ";FFMETADATA1\ntitle=Gr\u00fc\u00dfe \u266b\nalbum_artist=Choir\nMOOD=calm\nLOOPSTART=4800\nLOOPLENGTH=9600\n");
    Path file =
        encode("a." + type, 48_000, "mono", 20_000, "-i " + tags + " -map_metadata 1 " + flags);
    for (String next : List.of("b.wav", "c.aiff", "d.flac")) {
      assertThat(
              FileConverter.to(Target.likeInput().withRate(16_000))
                  .convert(file, folder.resolve(next))
                  .warnings())
          .isEmpty();
      file = folder.resolve(next);
    }
    assertThat(Programs.run(split("ffprobe -v error -show_format"), file).succeeded().text())
        .contains(
            "TITLE=Gr\u00fc\u00dfe \u266b",
            "album_artist=Choir",
            "MOOD=calm",
            "LOOPSTART=1600",
            "LOOPLENGTH=3200");
  }

  @Test
  void aPictureAndALayoutAreKept() throws IOException {
    Path song = encode("a.mp3", 44_100, "mono", 9000, "-i docs/sweep.png -map 0 -map 1 -c:v copy");
    FileConverter copier = FileConverter.to(Target.likeInput());
    copier.convert(song, folder.resolve("b.wav"));
    assertThat(copier.convert(folder.resolve("b.wav"), folder.resolve("c.flac")).warnings())
        .isEmpty();
    assertThat(
            Programs.run(
                    split("ffmpeg -v error -i"),
                    folder.resolve("c.flac"),
                    split("-an -c:v copy -f image2pipe -"))
                .succeeded()
                .output())
        .isEqualTo(Files.readAllBytes(Path.of("docs/sweep.png")));

    copier.convert(encode("d.aiff", 48_000, "4.0", 9000, ""), folder.resolve("e.flac"));
    copier.convert(folder.resolve("e.flac"), folder.resolve("f.wav"));
    for (String name : List.of("e.flac", "f.wav")) {
      assertThat(
              Programs.run(split("ffprobe -v error -show_streams"), folder.resolve(name))
                  .succeeded()
                  .text())
          .contains("channel_layout=4.0");
    }
  }

  @ParameterizedTest
  @CsvSource({"aac, AAC", "m4a, M4A", "caf, CAF", "w64, Wave64"})
  void otherTypesAreNamedAndNotTakenForMp3(String type, String name) {
    Path file = encode("a." + type, 44_100, "stereo", 50_000, "");
    Programs.Result result =
        Programs.run(
            Programs.JAVA,
            "-jar",
            Jars.CLI,
            "convert",
            "--no-ffmpeg",
            file,
            folder.resolve("a.wav"));
    assertThat(result.exitCode()).isOne();
    assertThat(result.errors()).hasLineCount(1).contains(name, "ffmpeg would read it");
  }

  /** mp3spi claims AAC and gives nothing. jflac would end a cut file silently, and is not asked. */
  @Test
  void aForeignDecoderThatFallsShortIsFoundOut() throws IOException {
    List<String> convert =
        Programs.words(
            Programs.JAVA,
            "-cp",
            Jars.path(Jars.MP3SPI, Jars.JFLAC, Jars.ALL),
            "io.primerate.internal.cli.Main",
            "convert",
            "--no-ffmpeg");
    Programs.Result result =
        Programs.run(
            convert, encode("a.aac", 44_100, "stereo", 200_000, ""), folder.resolve("a.wav"));
    assertThat(result.exitCode()).isOne();
    assertThat(folder.resolve("a.wav")).doesNotExist();

    byte[] whole = Files.readAllBytes(Path.of("src/test/resources/tone.flac"));
    Path cut = Files.write(folder.resolve("cut.flac"), Arrays.copyOf(whole, whole.length * 3 / 4));
    assertThat(Programs.run(convert, cut, folder.resolve("a.wav")).errors()).contains("truncated");
  }
}
