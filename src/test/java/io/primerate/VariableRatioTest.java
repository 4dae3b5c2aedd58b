package io.primerate;

import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariableRatioTest {
  private static final double[] RATIOS = {1.0001, 0.5, 2, 0.9};
  private static final int PART = 2000;
  private static final int GLIDE = 2500;

  private static Resampler varispeed() {
    return Resampler.variable(48_000, 48_000, 1, ResamplerOptions.defaults(), 0.5, 2);
  }

  private static double[] play(double[] input, int chunk) {
    Resampler resampler = varispeed();
    double[] output = new double[PART * RATIOS.length];
    int pushed = 0;
    for (int at = 0; at < output.length; at += chunk) {
      if (at % PART == 0) {
        resampler.setRatio(RATIOS[at / PART], GLIDE);
      }
      // With input to spare, which must not make a change of ratio come late.
      int count = (int) resampler.inputFramesFor(2 * chunk);
      resampler.push(input, pushed, count);
      pushed += count;
      assertThat(resampler.pull(output, at, chunk)).isEqualTo(chunk);
    }
    return output;
  }

  @Test
  void followsTheGlideWithoutAClick() {
    double[] input = Signals.tone(0.11, 0.9, 30_000);
    double[] output = play(input, 100);
    assertThat(play(input, PART)).isEqualTo(output);

    double position = 0;
    double step = 1;
    double change = 0;
    for (int i = 0; i < output.length; i++) {
      change = i % PART == 0 ? (1 / RATIOS[i / PART] - step) / GLIDE : change;
      if (i > 200) {
        assertThat(Math.abs(output[i] - 0.9 * Math.sin(2 * Math.PI * 0.11 * position)))
            .isLessThan(1e-6);
      }
      position += step + change / 2;
      step += change;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.77, 1.00002, 2})
  void isCleanAndFullBandAtEveryRatio(double ratio) {
    double edge = Math.min(1, ratio) / 2;
    Signals.Sine sine = Signals.fit(convert(ratio, 0.91 * edge), 0.91 * edge / ratio);
    assertThat(Math.abs(decibels(sine.level()))).isLessThan(0.001);
    assertThat(decibels(sine.residual())).isLessThan(-133);
    if (ratio < 0.9) {
      assertThat(decibels(Signals.level(convert(ratio, 1.09 * edge)))).isLessThan(-133);
    }
  }

  private static double[] convert(double ratio, double cycles) {
    Resampler resampler = varispeed();
    resampler.setRatio(ratio, 0);
    resampler.push(Signals.tone(cycles, 1, 4001), 0, 4001);
    resampler.flush();
    double[] output = new double[9000];
    int count = resampler.pull(output, 0, output.length);
    assertThat(count).isEqualTo((int) Math.ceil(4001 * ratio));
    return Arrays.copyOf(output, count);
  }

  /**
   * An 18.7 kHz tone at 48 kHz keeps its level while the ratio moves, and stands where it is said
   * to.
   */
  @ParameterizedTest
  @CsvSource({
    "48000, 0.999, 0.98, 1.021",
    "48000, 0.999, 0.98, 2",
    "44100, 1.01, 0.99, 1.011",
    "16000, 1.0001, 0.9999, 1.001",
    "96000, 1.4, 0.7, 1.5"
  })
  void aGlideIsClean(double to, double start, double end, double range) {
    double nominal = to / 48_000;
    double cycles = 18_700 / 48_000.0 * Math.min(1, nominal);
    Resampler resampler =
        Resampler.variable(
            48_000, to, 1, ResamplerOptions.defaults(), nominal / range, nominal * range);
    resampler.push(Signals.tone(cycles, 1, 70_000), 0, 70_000);
    resampler.setRatio(start * nominal, 0);
    double[] sample = new double[1000];
    resampler.pull(sample, 0, 1000);
    resampler.setRatio(end * nominal, 20_000);
    double[] output = new double[20_000];
    double[] ideal = new double[output.length];
    double[] whole = new double[output.length];
    resampler.copy().pull(whole, 0, whole.length);
    double slope = (1 / end - 1 / start) / nominal / output.length;
    for (int i = 0; i < output.length; i++) {
      double position = (1000 + i) / (start * nominal) + slope * i * i / 2;
      assertThat(resampler.inputPosition()).isCloseTo(position, within(1e-9));
      assertThat(1 / resampler.ratio()).isCloseTo(1 / (start * nominal) + slope * i, within(1e-12));
      ideal[i] = Math.sin(2 * Math.PI * cycles * position);
      resampler.pull(output, i, 1);
    }
    assertThat(output).isEqualTo(whole);
    double gain =
        IntStream.range(0, ideal.length).mapToDouble(i -> output[i] * ideal[i]).sum()
            / Arrays.stream(ideal).map(x -> x * x).sum();
    Arrays.setAll(output, i -> output[i] - gain * ideal[i]);
    assertThat(Math.abs(decibels(gain))).isLessThan(0.001);
    assertThat(decibels(Signals.level(output))).isLessThan(-133);
  }

  @ParameterizedTest
  @CsvSource({
    "16000, 48000, 1.01",
    "16000, 48000, 4",
    "48000, 16000, 1.01",
    "44100, 48000, 1.01",
    "48000, 44100, 1.01",
    "48000, 48000, 1.0001"
  })
  void theLengthIsExactUntilTheRatioIsSet(int from, int to, double range) {
    double ratio = (double) to / from;
    Resampler resampler =
        Resampler.variable(from, to, 1, ResamplerOptions.defaults(), ratio / range, ratio * range);
    for (int frames : new int[] {0, 1, 147, 160, 16_000, 16_001}) {
      assertThat(resampler.resample(new float[frames]))
          .hasSize((int) (((long) frames * to + from - 1) / from));
    }
    resampler.reset();
    resampler.setRatio(ratio * 1.0001, 0);
    resampler.push(new float[12_345], 0, 12_345);
    resampler.flush();
    assertThat(resampler.pull(new float[40_000], 0, 40_000))
        .isEqualTo((int) Math.ceil(12_345 * ratio * 1.0001));
  }

  @Test
  void refusesWhatCannotFitByALimit() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Resampler.variable(48_000, 48_000, 256, ResamplerOptions.defaults(), 1 / 4096.0, 1))
        .withMessageContainingAll("48000 Hz", "the limit is 128 MB", "channels at once");
  }

  @Test
  void aLoopWorksWhereItsOwnRatioWouldBeRefused() {
    Resampler resampler =
        Resampler.create(48_000, 16_000, 1, Audio.options("structure=nth-band-iir"));
    double[] loop = resampler.resampleLoop(Signals.tone(0.01, 1, 1000));
    assertThat(Signals.largestDifference(loop, Signals.tone(10 / 333.0, 1, 333))).isLessThan(2e-4);
  }

  @Test
  void keepsToItsRange() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> varispeed().setRatio(2.1, 0))
        .withMessageContaining("from 0.5 to 2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Resampler.variable(1, 3, 1, ResamplerOptions.defaults(), 0.5, 2));
  }
}
