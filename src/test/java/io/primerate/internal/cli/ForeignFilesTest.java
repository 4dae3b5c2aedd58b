package io.primerate.internal.cli;

import static io.primerate.testing.Programs.split;
import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as SoX and ffmpeg write and read them. Skipped where those are not installed. */
class ForeignFilesTest {
  private static final String AS_DOUBLES = "--type raw --bits 64 --endian big --strip";

  @TempDir Path folder;

  private static double[] bySox(Path file, String effects) {
    return Audio.doubles(
        Programs.run("sox", "-D", file, split("-t f64 -B - " + effects)).succeeded().output());
  }

  private static double[] byFfmpeg(Path file) {
    return Audio.doubles(
        Programs.run(split("ffmpeg -v error -i"), file, split("-f f64be -")).succeeded().output());
  }

  private static double[] byUs(Path file) {
    Programs.Result result = Cli.run("convert", file, "-", split(AS_DOUBLES)).succeeded();
    assertThat(result.errors()).isEmpty();
    return Audio.doubles(result.output());
  }

  @ParameterizedTest
  @CsvSource({
    "wav, -b 8 -c 1",
    "wav, -b 24",
    "wav, -b 32 -c 8",
    "wav, -b 16 -B",
    "wav, -b 24 -B -c 6",
    "wav, -e float -b 64",
    "wav, -e float -b 32 -B",
    "wav, -e a-law -c 1",
    "aiff, -b 8 -c 1",
    "aiff, -b 24",
    "aifc, -e float -b 32",
    "au, -e mu-law",
    "au, -e float -b 64",
    "au, -b 24"
  })
  void readsWhatSoxWrites(String type, String flags) {
    Programs.require("sox");
    Path file = folder.resolve("a." + type);
    Programs.run(
            split("sox -r 22050 -c 2 -n " + flags),
            file,
            split("synth 1001s sine 440 sine 700 vol 0.5"))
        .succeeded();
    assertThat(Signals.largestDifference(byUs(file), bySox(file, ""))).isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "wav, pcm_s16le",
    "wav, pcm_s24le -ac 6",
    "wav, pcm_f32le -ac 16",
    "wav, pcm_mulaw -ac 2",
    "wav, pcm_s32le -rf64 always",
    "wav, pcm_s16le -write_bext 1 -metadata title=odd",
    "aiff, pcm_s16le",
    "aiff, pcm_s24be -ac 2",
    "aiff, pcm_f64be",
    "aiff, pcm_alaw -ac 2",
    "aiff, pcm_u8 -ac 2",
    "au, pcm_f32be"
  })
  void readsWhatFfmpegWritesToFilesAndPipes(String type, String codec) {
    Programs.require("ffmpeg");
    Path file = folder.resolve("a." + type);
    String command = "ffmpeg -v error -f lavfi -i sine=r=11025:d=0.1 -f " + type + " -c:a " + codec;
    Programs.run(split(command), file).succeeded();
    double[] expected = byFfmpeg(file);
    assertThat(byUs(file)).isNotEmpty().isEqualTo(expected);

    byte[] piped = Programs.run(split(command), "-").succeeded().output();
    assertThat(
            Audio.doubles(
                Cli.pipe(piped, false, split("convert - - " + AS_DOUBLES)).succeeded().output()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "wav, --channels 6 --bits 24",
    "wav, --bits 20",
    "wav, --bits 64",
    "wav, --encoding alaw",
    "aiff, --bits 24",
    "aiff, --encoding float",
    "aiff, --encoding ulaw",
    "aiff, --rate 22254.545",
    "au, --bits 64"
  })
  void ffmpegReadsWhatWeWrite(String type, String flags) {
    Programs.require("ffmpeg");
    Path file = folder.resolve("a." + type);
    byte[] noise = Audio.s16Bytes(Signals.noise(1, 999));
    Cli.pipe(noise, false, "convert", "-", file, "--in-rate", "8k", split(flags)).succeeded();
    assertThat(byFfmpeg(file)).hasSizeGreaterThan(998).isEqualTo(byUs(file));
  }

  @ParameterizedTest
  @CsvSource({"5.1", "7.1", "quad", "4.0", "2.1", "6.1", "3.1"})
  void aStereoMixAgreesWithFfmpegs(String layout) {
    Programs.require("ffmpeg");
    Path file = folder.resolve("a.wav");
    String noise = "aevalsrc=random(0)-0.5:c=" + layout;
    Programs.run(split("ffmpeg -v error -f lavfi -i " + noise + " -t 0.01"), file).succeeded();
    Path theirs = folder.resolve("theirs.wav");
    Programs.run(split("ffmpeg -v error -i"), file, "-ac", "2", theirs).succeeded();
    Path ours = folder.resolve("ours.wav");
    assertThat(Cli.run("convert", file, ours, "--channels", "2").succeeded().errors()).isEmpty();
    assertThat(Signals.largestDifference(byUs(ours), byFfmpeg(theirs))).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"1, 1001", "2, 5000", "1, 505"})
  void imaAdpcmIsDecodedAsBySox(int channels, int frames) {
    Programs.require("sox");
    Path file = folder.resolve("a.wav");
    Programs.run(
            split("sox -r 8000 -n -e ima-adpcm -c " + channels),
            file,
            split("synth " + frames + "s whitenoise square 50"))
        .succeeded();
    assertThat(byUs(file))
        .hasSizeGreaterThanOrEqualTo(frames * channels)
        .isEqualTo(bySox(file, ""));
  }

  @Test
  void realSpeechAgreesWithSoxInThePassband() throws IOException {
    Programs.require("sox");
    Path recordings = Path.of("/usr/share/sounds/alsa");
    assumeTrue(Files.isDirectory(recordings), "alsa-utils is not installed");
    try (Stream<Path> files = Files.list(recordings)) {
      for (Path file : files.toList()) {
        Path low = assertAgrees(file, "16000");
        assertAgrees(low, "48000");
      }
    }
  }

  private Path assertAgrees(Path file, String rate) {
    Path ours = folder.resolve(rate + ".wav");
    Path theirs = folder.resolve("sox.wav");
    Cli.run("convert", file, ours, split("--force --bits 64 --rate " + rate)).succeeded();
    Programs.run("sox", file, split("-e float -b 64"), theirs, split("rate -v " + rate))
        .succeeded();
    // The same low-pass on both leaves the band up to 7.2 kHz.
    double[] expected = bySox(theirs, "sinc -a 150 -t 400 -7000");
    double[] error = bySox(ours, "sinc -a 150 -t 400 -7000");
    assertThat(error.length).isBetween(expected.length, expected.length + 1);
    for (int i = 0; i < expected.length; i++) {
      error[i] -= expected[i];
    }
    // A ripple of 0.001 dB is a difference of -78.8 dB.
    assertThat(decibels(Signals.level(error) / Signals.level(expected))).isLessThan(-78.8);
    return ours;
  }
}
