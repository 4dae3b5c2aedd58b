package io.primerate.internal.files.mp3;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.file.Input;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of frame gives the samples that mpg123 gives. */
class Mp3DecodingTest {
  static List<Integer> rates() {
    return RandomFrames.RATES;
  }

  private static void assertAsMpg123(String what, byte[] file) throws IOException {
    float[] reference = Mp3Files.byMpg123(file);
    Mp3Files.Decoded ours = Mp3Files.decode(Input.of(file));
    assertThat(ours.warnings()).as(what).isEmpty();
    assertThat(ours.samples().length).as(what).isPositive().isEqualTo(reference.length);
    assertThat(Mp3Files.error(ours.samples(), reference)).as(what).isLessThan(-100);
  }

  @ParameterizedTest
  @MethodSource("rates")
  void whatLameWrites(int rate) throws IOException {
    String highest = rate >= 32_000 ? "320" : rate >= 16_000 ? "160" : "64";
    for (String settings :
        List.of(
            "m -b " + (rate >= 32_000 ? 32 : 8),
            "m -b " + highest,
            "s -b 64 -p",
            "j -b 48",
            "j -V 2",
            "f -V 7 -p",
            "d -b " + highest,
            "j --freeformat -b 75",
            "m --freeformat -b 150 -t")) {
      assertAsMpg123(
          settings, Mp3Files.lame(rate, settings.substring(0, 1), settings.substring(2)));
    }
  }

  @ParameterizedTest
  @MethodSource("rates")
  void intensityStereoAndMixedBlocks(int rate) throws IOException {
    for (boolean mixed : new boolean[] {false, true}) {
      for (int mode : new int[] {RandomFrames.MONO, RandomFrames.STEREO, RandomFrames.JOINT}) {
        // There, mpg123 looks for the positions where MPEG-1 has them.
        if (!(mixed && mode == RandomFrames.JOINT && rate < 32_000)) {
          byte[] file = new RandomFrames(rate, mode).layerThree(100, mixed);
          assertAsMpg123("mode " + mode + ", mixed " + mixed, file);
        }
      }
    }
  }

  /** ffmpeg 5 has a wrong band at 24 kHz. */
  @ParameterizedTest
  @ValueSource(ints = {44_100, 22_050, 16_000, 11_025, 8000})
  void intensityStereoInMixedAndEmptyBlocksIsAsInFfmpeg(int rate) throws IOException {
    byte[] file = new RandomFrames(rate, RandomFrames.JOINT).forFfmpeg().layerThree(200, true);
    float[] ours = Mp3Files.decode(Input.of(file)).samples();
    float[] reference = Mp3Files.byFfmpeg(file);
    assertThat(ours.length).isEqualTo(reference.length);
    assertThat(Mp3Files.error(ours, reference)).isLessThan(-100);
  }

  @ParameterizedTest
  @ValueSource(ints = {44_100, 48_000, 32_000, 22_050, 24_000, 16_000})
  void layerOne(int rate) throws IOException {
    for (int mode : new int[] {RandomFrames.MONO, RandomFrames.STEREO, RandomFrames.JOINT}) {
      assertAsMpg123("mode " + mode, new RandomFrames(rate, mode).layerOne(50));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {44_100, 48_000, 32_000, 22_050, 24_000, 16_000})
  void layerTwo(int rate) throws IOException {
    for (String settings : List.of("1 32k", "2 128k", "1 160k")) {
      int channels = settings.charAt(0) - '0';
      String command =
          "ffmpeg -v error -y -f s16le -ar %d -ac %d -i - -f mp2 -b:a %s"
              .formatted(rate, channels, settings.substring(2));
      assertAsMpg123(settings, Mp3Files.encode(rate, channels, command));
    }
    if (rate >= 32_000) {
      assertAsMpg123("joint", new RandomFrames(rate, RandomFrames.JOINT).layerTwo(20));
    }
  }
}
