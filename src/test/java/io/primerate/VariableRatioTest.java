package io.primerate;

import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.primerate.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
            .isLessThan(1.1e-4);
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

  @Test
  void keepsToItsRange() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> varispeed().setRatio(2.1, 0))
        .withMessageContaining("from 0.5 to 2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Resampler.variable(1, 3, 1, ResamplerOptions.defaults(), 0.5, 2));
  }
}
