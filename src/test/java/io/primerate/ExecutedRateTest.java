package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutedRateTest {
  @ParameterizedTest
  @CsvSource({
    "48000, 16000, AUTO",
    "16000, 48000, AUTO",
    "44100, 48000, AUTO",
    "8000, 56000, TWO_STAGE_FIR",
    "24000, 8000, ONE_STAGE_FIR",
    "8000, 24000, TWO_STAGE_IIR"
  })
  void everyCoefficientThatIsNotZeroCounts(double from, double to, Structure structure) {
    ResamplerOptions options =
        ResamplerOptions.defaults().withQuality(Quality.FAST).withStructure(structure);
    Plan plan = Resampler.create(from, to, 1, options).plan();

    // A stage uses each coefficient once for every "down" of its inputs.
    double inputRate = from;
    double perSecond = 0;
    for (PlanStage stage : plan.stages()) {
      long used = Arrays.stream(stage.coefficients()).filter(tap -> tap != 0).count();
      perSecond += inputRate / stage.down() * used;
      inputRate *= (double) stage.up() / stage.down();
    }

    assertThat(plan.executedMultiplicationRate())
        .isCloseTo(perSecond / Math.max(from, to), within(1e-9));
  }

  @Test
  void aboutTwiceThePapersCountRunsFrom48kTo16k() {
    Plan plan = Resampler.create(48_000, 16_000, 1, ResamplerOptions.defaults()).plan();
    assertThat(plan.executedMultiplicationRate() / plan.multiplicationRate()).isBetween(1.9, 2.1);
  }
}
