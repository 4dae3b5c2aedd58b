package io.primerate;

import static io.primerate.testing.Audio.options;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a plan and its stages name themselves. */
class PlanTest {
  @ParameterizedTest
  @CsvSource({
    "48000, quality=fast, HALF_BAND, half-band 2/1",
    "48000, quality=fast structure=one-stage-fir, POLYPHASE, polyphase 3/1",
    "48000, quality=best, FFT_LOW_PASS, fft-low-pass 3/1",
    "16001, quality=fast structure=one-stage-fir, INTERPOLATED, interpolated 16001/16000",
    "48000, quality=fast structure=two-stage-iir, HALF_BAND_IIR, half-band-iir 2/1",
    "48000, quality=fast structure=nth-band-iir, NTH_BAND_IIR, nth-band-iir 3/1"
  })
  void everyKindOfStageHasItsWords(int to, String options, PlanStage.Kind kind, String words) {
    Plan plan = Resampler.create(16_000, to, 1, options(options)).plan();
    PlanStage first = plan.stages().get(0);

    assertThat(first.kind()).isEqualTo(kind);
    assertThat(first).hasToString(words + " (order " + first.order() + ")");
    assertThat(plan)
        .hasToString(
            plan.stages().stream().map(PlanStage::toString).collect(Collectors.joining(", ")));
  }
}
