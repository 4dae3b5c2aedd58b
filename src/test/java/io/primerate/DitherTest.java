package io.primerate;

import static io.primerate.testing.Audio.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DitherTest {
  private static final int FRAMES = 40_000;

  /** A stereo constant of 0.3 steps, and what rounding makes of it. */
  private static short[][] rounded(String dither, int chunk) {
    Resampler resampler = Resampler.create(1, 1, 2, options("dither=" + dither));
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
    assertThat(rounded("none", 100)[0]).containsOnly(0);
  }

  /** Triangular dither leaves white noise of 1/4, and shaping has the gain 4 sin^2(pi f). */
  @ParameterizedTest
  @CsvSource({"tpdf, 0.02, 1", "tpdf, 0.45, 1", "shaped, 0.05, 0.0979", "shaped, 0.45, 3.902"})
  void theErrorHasNoBiasAndTheRightSpectrum(String dither, double cycles, double gain) {
    short[][] output = rounded(dither, FRAMES);
    assertThat(rounded(dither, 77)).isDeepEqualTo(output);
    assertThat(output[0]).isNotEqualTo(output[1]);

    double[] error = new double[FRAMES];
    Arrays.setAll(error, i -> output[1][i] - 0.3);
    assertThat(Arrays.stream(error).average().orElseThrow()).isCloseTo(0, within(0.01));
    double power = 0;
    for (int from = 0; from < FRAMES; from += 200) {
      double[] part = Arrays.copyOfRange(error, from, from + 200);
      Arrays.setAll(part, i -> part[i] * Math.sin(Math.PI * i / 200));
      power += Math.pow(Signals.gain(part, cycles), 2) / (FRAMES / 2.0);
    }
    assertThat(Math.sqrt(power) / (0.5 * gain)).isCloseTo(1, within(0.12));
  }
}
