package io.primerate.internal.engine.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class RatioTest {
  @Property(seed = "1")
  void lengthsAreExactForAnyFloatRatesAndYearsOfFrames(
      @ForAll @FloatRange(min = 100, max = 400_000) float in,
      @ForAll @FloatRange(min = 100, max = 400_000) float out,
      @ForAll @LongRange(min = -1000, max = 1L << 49) long frames) {
    BigDecimal product = new BigDecimal(out).multiply(BigDecimal.valueOf(frames));
    Ratio ratio = Ratio.between(in, out);
    assertThat(ratio.floor(frames))
        .isEqualTo(product.divide(new BigDecimal(in), 0, RoundingMode.FLOOR).longValueExact());
    assertThat(ratio.ceil(frames))
        .isEqualTo(product.divide(new BigDecimal(in), 0, RoundingMode.CEILING).longValueExact());
  }

  @Test
  void decimalRatesMeanWhatTheySay() {
    assertThat(Ratio.between(0.1, 0.3)).isEqualTo(new Ratio(3, 1));
    assertThat(Ratio.between(44.1, 48)).isEqualTo(new Ratio(160, 147));
  }
}
