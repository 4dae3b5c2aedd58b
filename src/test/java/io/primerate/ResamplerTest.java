package io.primerate;

import static io.primerate.testing.Audio.options;
import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Signals;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
  @ParameterizedTest
  @CsvSource({"''", "quality=best", "structure=low-delay"})
  void whatIsNotFiniteIsSilenceAndNothingOverflows(String options) {
    Resampler resampler = Resampler.create(3, 1, 1, options(options));
    double[] clean = Signals.noise(1, 3000);
    double[] dirty = clean.clone();
    double[] faults = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int i = 0; i < clean.length; i += 499) {
      clean[i] = 0;
      dirty[i] = faults[i % 3];
    }
    assertThat(resampler.resample(dirty)).isEqualTo(resampler.resample(clean));
    assertThat(resampler.resample(Signals.floats(dirty)))
        .isEqualTo(resampler.resample(Signals.floats(clean)));

    Arrays.fill(dirty, 100, 200, Float.MAX_VALUE);
    for (float sample : resampler.resample(Signals.floats(dirty))) {
      assertThat(sample).isFinite();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, ''", "2, ''", "2, quality=best"})
  void shortsSaturateAndAreCounted(int channels, String options) {
    Resampler resampler = Resampler.create(1, 3, channels, options(options));
    double[] square = new double[4000];
    Arrays.setAll(square, i -> i / 500 % 2 == 0 ? 32_767 / 32_768.0 : -1);
    double[] exact = resampler.resample(square);
    long beyond =
        Arrays.stream(exact).map(y -> Math.rint(y * 32_768)).filter(y -> y != (short) y).count();

    assertThat(resampler.resample(Signals.shorts(square))).isEqualTo(Signals.shorts(exact));
    assertThat(resampler.clippedSamples()).isEqualTo(beyond).isPositive();
  }

  @Test
  void aLoopCountsTheSamplesThatClipInItsResult() {
    short[] square = new short[1000];
    double[] exact = new double[square.length];
    for (int i = 0; i < square.length; i++) {
      square[i] = i / 50 % 2 == 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
      exact[i] = square[i] / 32_768.0;
    }
    Resampler resampler = Resampler.create(44_100, 48_000, 1);
    long beyond =
        Arrays.stream(resampler.resampleLoop(exact))
            .filter(sample -> sample * 32_768 >= 32_767.5 || sample * 32_768 < -32_768.5)
            .count();
    resampler.resampleLoop(square);
    assertThat(resampler.clippedSamples()).isEqualTo(beyond).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 0, -1})
  void aFormatRefusesWhatIsNoRate(double rate) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PcmFormat.of(rate, 1, PcmFormat.Encoding.SIGNED, 16))
        .withMessageContaining("positive and finite");
  }

  @Test
  void equalRatesChangeNothing() {
    double[] samples = new Random(1).doubles(999).toArray();
    assertThat(Resampler.create(8000, 8000, 3).resample(samples)).isEqualTo(samples);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 4096, ''",
    "4096, 1, ''",
    "4093, 1, ''",
    "1, 4093, ''",
    "4000.5, 1, aliasing=none"
  })
  void theLimitsThemselvesWork(double in, double out, String options) {
    double low = Math.min(in, out);
    double[] input = Signals.tone(0.2 * low / in, 0.9, (int) (400 * in / low));
    Signals.Sine sine =
        Signals.fit(
            Resampler.create(in, out, 1, options(options)).resample(input), 0.2 * low / out);
    assertThat(sine.level()).isCloseTo(0.9, within(2e-4));
    assertThat(decibels(sine.residual())).isLessThan(options.isEmpty() ? -133 : -120);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 8000, 1, input sample rate",
    "8000, -1, 1, output sample rate",
    "NaN, 8000, 1, finite",
    "8000, Infinity, 1, finite",
    "1, 4097, 1, 4096",
    "4097, 1, 1, 4096",
    "1, 2, 257, 256",
    "1, 2, 0, channels"
  })
  void refusalsNameTheLimit(double in, double out, int channels, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Resampler.create(in, out, channels))
        .withMessageContaining(cause);
  }

  @Test
  void misuseIsRefusedBeforeAnythingChanges() {
    Resampler resampler = Resampler.create(1, 2, 2);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> resampler.push(new float[7], 0, 4));
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> resampler.push(new float[][] {{1, 2}, {1}}, 0, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> resampler.push(new float[3][1], 0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> resampler.resample(new float[3]));
    assertThatIllegalStateException().isThrownBy(() -> resampler.setRatio(2, 0));
    assertThat(resampler.pendingFrames()).isZero();
    resampler.flush();
    assertThatIllegalStateException().isThrownBy(() -> resampler.push(new float[2], 0, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "44100, 48000, 1000, 1088, ''",
    "48000, 16000, 30, 10, ''",
    "48000, 44100, 5003, 4597, quality=best"
  })
  void aLoopHasNoSeam(double in, double out, int frames, int outputs, String options) {
    double[] loop =
        Resampler.create(in, out, 1, options(options))
            .resampleLoop(Signals.tone(3.0 / frames, 0.9, frames));
    assertThat(Signals.largestDifference(loop, Signals.tone(3.0 / outputs, 0.9, outputs)))
        .isLessThan(1.1e-4);
    double[] repeated =
        IntStream.range(0, 4 * outputs).mapToDouble(i -> loop[i % outputs]).toArray();
    assertThat(decibels(Signals.fit(repeated, 3.0 / outputs).residual())).isLessThan(-133);
  }
}
