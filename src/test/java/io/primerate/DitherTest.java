package io.primerate;

import static io.primerate.testing.Audio.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DitherTest {
  private static final int FRAMES = 40_000;

  /** A stereo constant of 0.3 steps, and what rounding makes of it. */
  private static short[][] rounded(String dither, int rate, int chunk) {
    Resampler resampler = Resampler.create(rate, rate, 2, options("dither=" + dither));
    double[] input = new double[2 * FRAMES];
    Arrays.fill(input, 0.3 / 32_768);
    resampler.push(input, 0, FRAMES);
    short[][] output = new short[2][FRAMES];
    for (int at = 0; at < FRAMES; ) {
      at += resampler.pull(output, at, Math.min(chunk, FRAMES - at));
    }
    return output;
  }

  @Test
  void withoutItSilenceStaysSilence() {
    assertThat(Resampler.create(3, 1, 1).resample(new short[3000])).containsOnly(0);
    assertThat(rounded("none", 1, 100)[0]).containsOnly(0);
  }

  /** Triangular dither leaves white noise of 1/4. */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.45})
  void theErrorHasNoBiasAndIsWhite(double cycles) {
    assertThat(Math.sqrt(power(error("tpdf", 48_000), cycles)) / 0.5).isCloseTo(1, within(0.12));
  }

  @ParameterizedTest
  @CsvSource({
    "8000, 0",
    "11025, 0",
    "16000, 0",
    "22050, 0",
    "32000, 8",
    "44100, 14",
    "48000, 14",
    "96000, 14",
    "192000, 14"
  })
  void shapingIsHeardLessAtEveryRate(int rate, double decibels) {
    double[] white = error("tpdf", rate);
    double[] shaped = error("shaped", rate);
    assertThat(10 * Math.log10(audible(white, rate) / audible(shaped, rate)))
        .isGreaterThan(decibels);
    assertThat(Arrays.stream(shaped).map(Math::abs).max().orElseThrow()).isLessThan(100);
  }

  /** The power, weighted by Terhardt's threshold of hearing. */
  private static double audible(double[] error, int rate) {
    double sum = 0;
    double top = Math.min(20, rate / 2000.0);
    for (double f = top / 80; f < top; f += top / 40) {
      double threshold =
          3.64 * Math.pow(f, -0.8)
              - 6.5 * Math.exp(-0.6 * Math.pow(f - 3.3, 2))
              + 1e-3 * Math.pow(f, 4);
      sum += power(error, 1000 * f / rate) * Math.pow(10, -threshold / 10);
    }
    return sum;
  }

  private static double[] error(String dither, int rate) {
    short[][] output = rounded(dither, rate, FRAMES);
    assertThat(rounded(dither, rate, 77)).isDeepEqualTo(output);
    assertThat(output[0]).isNotEqualTo(output[1]);
    double[] error = new double[FRAMES];
    Arrays.setAll(error, i -> output[1][i] - 0.3);
    assertThat(Arrays.stream(error).average().orElseThrow())
        .isCloseTo(0, within(dither.equals("tpdf") ? 0.01 : 0.05));
    return error;
  }

  private static double power(double[] error, double cycles) {
    double power = 0;
    for (int from = 0; from < FRAMES; from += 200) {
      double[] part = Arrays.copyOfRange(error, from, from + 200);
      Arrays.setAll(part, i -> part[i] * Math.pow(Math.sin(Math.PI * i / 200), 2));
      power += Math.pow(Signals.gain(part, cycles), 2) / (FRAMES * 3 / 8.0);
    }
    return power;
  }
}
