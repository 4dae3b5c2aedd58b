package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.cli.Main;
import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line in a JVM that has someone else's decoder or system properties. */
class ForeignSettingsIT {
  private static Programs.Result primerate(String property, Object... arguments) {
    String classPath = Jars.path(Jars.CLI, Jars.FFSAMPLEDSP);
    return Programs.run(
        JAVA, "-D" + property, "-cp", classPath, Main.class.getName(), Programs.words(arguments));
  }

  @ParameterizedTest
  @CsvSource({
    "caf, pcm_mulaw, 1",
    "mka, pcm_alaw, 2",
    "caf, pcm_s8, 2",
    "w64, pcm_u8, 1",
    "w64, adpcm_ms, 1",
    "caf, pcm_s24be, 2",
    "w64, pcm_f32le, 2"
  })
  void ffsampledspGivesWhatFfmpegDoes(
      String type, String codec, int channels, @TempDir Path folder) {
    Programs.require("ffmpeg");
    Path file = folder.resolve("tone." + type);
    String tone = "ffmpeg -f lavfi -i aevalsrc=0.5*sin(2*PI*440*t):s=16000:d=5 -c:a ";
    Programs.run(split(tone + codec + " -ac " + channels), file).succeeded();
    double[] expected =
        Audio.doubles(
            Programs.run(split("ffmpeg -i"), file, split("-f f64be -")).succeeded().output());
    Programs.Result result =
        primerate("unused", "convert", file, split("- --type raw --bits 64 --endian big"));
    double[] converted = Audio.doubles(result.succeeded().output());
    assertThat(converted).hasSameSizeAs(expected);
    assertThat(Signals.largestDifference(converted, expected)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"m4a, aac", "wav, adpcm_ms"})
  void ffsampledspGetsAFileAndGivesFullPrecision(String type, String codec, @TempDir Path folder)
      throws IOException {
    Programs.require("ffmpeg");
    Path file = folder.resolve("tone." + type);
    Programs.run(split("ffmpeg -f lavfi -i sine=d=9:r=44100 -c:a " + codec), file).succeeded();
    double[] expected =
        Audio.doubles(
            Programs.run(split("ffmpeg -i"), file, split("-f f64be -")).succeeded().output());
    List<String> command =
        Programs.words(
            JAVA,
            "-cp",
            Jars.path(Jars.CLI, Jars.FFSAMPLEDSP),
            Main.class.getName(),
            split("convert - - --no-ffmpeg --type raw --bits 64 --endian big"));
    Programs.Result result = Programs.run(new ProcessBuilder(command), Files.readAllBytes(file));
    double[] converted = Audio.doubles(result.succeeded().output());
    assertThat(result.errors()).doesNotContain("truncated");
    // Versions of FFmpeg differ on the padding at the end.
    assertThat(converted.length).isBetween(9 * 44_100, expected.length);
    assertThat(Signals.largestDifference(converted, Arrays.copyOf(expected, converted.length)))
        .isLessThan(1e-6);
  }

  @Test
  void onlyKnownSystemPropertiesCount() {
    Object design = split("design --from 48k --to 16k");
    String usual = primerate("unused", design).succeeded().text();
    assertThat(primerate("primerate.version=1.0", design).succeeded().text()).isEqualTo(usual);
    assertThat(primerate("primerate.Quality=best", design).succeeded().text()).isNotEqualTo(usual);
    Programs.Result wrong = primerate("primerate.ripple=wrong", design);
    assertThat(wrong.exitCode()).isNotZero();
    assertThat(wrong.errors()).contains("ripple");
  }
}
