package io.primerate;

import static io.primerate.testing.Audio.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerOptionsTest {
  private static final ResamplerOptions NONE = ResamplerOptions.defaults();

  @Test
  void takesTypedValuesAndStringsInAnyCase() {
    ResamplerOptions typed =
        NONE.withQuality(Quality.FAST)
            .withStructure(Structure.LOW_DELAY)
            .withDither(Dither.TPDF)
            .withAliasing(Aliasing.TRANSITION)
            .withPassband(0.8)
            .withAttenuation(100);
    Map<String, Object> loose =
        Map.of(
            "primerate.quality",
            " Fast ",
            "primerate.structure",
            "LOW_delay",
            "Primerate.Dither",
            Dither.TPDF,
            "primerate.aliasing",
            "TRANSITION",
            "primerate.passband",
            0.8f,
            "primerate.attenuation",
            100,
            "primerate.plan",
            "anything",
            "bitrate",
            128);
    assertThat(NONE.withProperties(loose)).isEqualTo(typed).hasSameHashCodeAs(typed);
    assertThat(NONE.withProperties(typed.toProperties())).isEqualTo(typed);
  }

  @ParameterizedTest
  @CsvSource({
    "quality=great, 'fast, high, best'",
    "dither=yes, 'none, tpdf, shaped'",
    "structure=iir, two-stage-iir",
    "qualty=best, primerate.quality",
    "passband=1, 0.995",
    "passband=NaN, 0.995",
    "'passband=0,8', 0.995",
    "attenuation=-90, 20 to 220",
    "ripple=0, 0.0000001"
  })
  void refusalsListTheChoices(String wrong, String choices) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options(wrong))
        .withMessageContaining(choices);
  }

  @ParameterizedTest
  @CsvSource({
    "passband=0.75, 1.25",
    "passband=0.75 aliasing=none, 1",
    "quality=best passband=0.75, 1",
    "quality=best aliasing=transition, 1.05"
  })
  void theStopbandMirrorsThePassbandUnlessNothingMayAlias(String options, double stopband) {
    assertThat(Resampler.create(1, 2, 1, options(options)).plan().stopband()).isEqualTo(stopband);
  }
}
