package io.primerate.sound;

import static io.primerate.testing.Audio.f64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bytes and channels, at an unchanged rate so that every value is known. */
class EncodingTest {
  private static byte[] convert(byte[] bytes, AudioFormat from, AudioFormat to) {
    return PacketConverter.between(from, to).convert(bytes);
  }

  private static AudioFormat format(String encoding, int bits, int bytes, boolean bigEndian) {
    return new AudioFormat(new Encoding(encoding), 8000, bits, 1, bytes, 8000, bigEndian);
  }

  @ParameterizedTest
  @CsvSource({
    "PCM_SIGNED, 8, true, c0 7f 80", "PCM_UNSIGNED, 8, true, 40 ff 00",
    "PCM_SIGNED, 12, true, c000 7ff0 8000", "PCM_SIGNED, 16, false, 00c0 ff7f 0080",
    "PCM_SIGNED, 16, true, c000 7fff 8000", "PCM_UNSIGNED, 16, false, 0040 ffff 0000",
    "PCM_SIGNED, 20, false, 0000c0 f0ff7f 000080", "PCM_UNSIGNED, 24, true, 400000 ffffff 000000",
    "PCM_SIGNED, 24, true, c0000000 7fffff00 80000000",
        "PCM_SIGNED, 32, false, 000000c0 ffffff7f 00000080",
    "PCM_UNSIGNED, 32, true, 40000000 ffffffff 00000000"
  })
  void integersFillTheTopOfTheirContainerAndSaturate(
      String encoding, int bits, boolean big, String hex) {
    byte[] expected = HexFormat.of().parseHex(hex.replace(" ", ""));
    AudioFormat format = format(encoding, bits, expected.length / 3, big);
    double step = Math.scalb(1.0, 1 - bits);
    PacketConverter encoder = PacketConverter.between(f64(8000, 1), format);

    assertThat(encoder.convert(Audio.f64Bytes(new double[] {-0.5 - 0.4 * step, 1, -7})))
        .isEqualTo(expected);
    assertThat(encoder.clippedSamples()).isEqualTo(2);
    assertThat(Audio.doubles(convert(expected, format, f64(8000, 1))))
        .containsExactly(-0.5, 1 - step, -1);
  }

  @ParameterizedTest
  @CsvSource({"32, true, 40000000", "32, false, 00000040", "64, false, 0000000000000040"})
  void floatsPassFullScale(int bits, boolean big, String hex) {
    AudioFormat format = format("PCM_FLOAT", bits, bits / 8, big);
    byte[] two = HexFormat.of().parseHex(hex);
    assertThat(convert(Audio.f64Bytes(new double[] {2}), f64(8000, 1), format)).isEqualTo(two);
    assertThat(Audio.doubles(convert(two, format, f64(8000, 1)))).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ULAW", "ALAW"})
  void everyShortSurvivesG711(String encoding) throws IOException {
    double[] all = new double[65_536];
    Arrays.setAll(all, i -> i / 32_768.0 - 1);
    AudioFormat format = format(encoding, 8, 1, false);
    byte[] codes = convert(Audio.s16Bytes(all), Audio.s16(8000, 1), format);
    double[] byTheJdk = Audio.decode(Audio.stream(codes, format));
    for (int i = 0; i < all.length; i++) {
      assertThat(byTheJdk[i]).isCloseTo(all[i], within(Math.abs(all[i]) / 30 + 16 / 32_768.0));
    }
    assertThat(
            Signals.largestDifference(
                Audio.doubles(convert(codes, format, f64(8000, 1))), byTheJdk))
        .isLessThan(4e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "0.2 0.4, 0.3",
    "0.1 0.2 0.6, 0.3",
    "0.5, 0.5 0.5 0.5",
    "0.4 NaN, 0.2",
    "0.1 0.2, 0.1 0.2 0 0 0 0",
    "0 0 1 0 0 0, 0.2929 0.2929",
    "1 0 0 1 0 1, 0.4142 0.2929",
    "1 1 1 1 1 1 1 1, 1 1",
    "0.1 0.2 0.3 0.5, 0.3 0.2 0.3"
  })
  void channelsMixAsDocumented(String in, String out) {
    double[] frame = Arrays.stream(in.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[] expected = Arrays.stream(out.split(" ")).mapToDouble(Double::parseDouble).toArray();
    byte[] mixed =
        convert(Audio.f64Bytes(frame), f64(8000, frame.length), f64(8000, expected.length));
    assertThat(Audio.doubles(mixed)).containsExactly(expected, within(1e-4));
  }
}
