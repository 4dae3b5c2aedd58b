package io.primerate.internal.files.ogg;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Decoded;
import io.primerate.testing.Programs;
import io.primerate.testing.RandomVorbis;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our Vorbis decoder against ffmpeg's and the reference's. */
class VorbisTest {
  private static double[] byOggdec(byte[] file) {
    Programs.require("oggdec");
    ProcessBuilder oggdec = new ProcessBuilder(Programs.split("oggdec -Q -R -e 1 -o - -"));
    ByteBuffer raw = ByteBuffer.wrap(Programs.run(oggdec, file).succeeded().output());
    double[] samples = new double[raw.remaining() / 2];
    Arrays.setAll(samples, n -> raw.getShort(2 * n) / 32_768.0);
    return samples;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 1, 8, 8",
    "2, 3, 0, 2, 8, 11",
    "2, 5, 0, 0, 6, 13",
    "1, 6, 0, 1, 7, 9",
    "2, 63, 0, 1, 8, 10",
    "1, 2, 8, 0, 8, 11",
    "2, 3, 9, 0, 8, 11",
    "2, 2, 30, 1, 9, 10",
    "2, 7, 13, 2, 6, 9",
    "3, 3, 12, 2, 8, 9",
    "5, 3, 0, 2, 8, 9"
  })
  void anyNumberOfModesAndBothFloors(
      int channels, int modes, int order, int residue, int shortExponent, int longExponent)
      throws IOException {
    byte[] file =
        new RandomVorbis(channels, modes, order, residue, shortExponent, longExponent).file(false);
    Decoded decoded = Decoded.of(file).withoutWarning();
    assertThat(Arrays.stream(decoded.samples()).max().orElseThrow()).isBetween(0.01, 1.0);
    // oggdec has the channels in another order if there are more.
    if (channels <= 2) {
      decoded.matches(byOggdec(file), 1.0 / 32_768);
    }
    decoded.matches(Decoded.byFfmpeg(file), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 2", "10, 1"})
  void packetsMayEndEarly(int order, int residue) throws IOException {
    byte[] file = new RandomVorbis(2, 3, order, residue, 8, 9).file(true);
    Decoded.of(file).withoutWarning().matches(byOggdec(file), 1.0 / 32_768);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ar 8000 -ac 1 -c:a libvorbis -q:a -1",
        "-ar 44100 -ac 2 -c:a libvorbis -q:a 10",
        "-ar 44100 -ac 2 -c:a vorbis -strict -2"
      })
  void speechFromRealEncoders(String flags) throws IOException {
    byte[] file =
        Decoded.ffmpeg(
            "-i examples/speech.wav -t 2 -af volume=0.5 " + flags + " -f ogg", new byte[0]);
    Decoded.of(file).withoutWarning().matches(byOggdec(file), 1.0 / 32_768);
  }
}
