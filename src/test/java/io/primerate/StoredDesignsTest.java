package io.primerate;

import static io.primerate.internal.engine.plan.StoredDesigns.RATES;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.plan.FilterPlan;
import io.primerate.internal.engine.plan.Planner;
import io.primerate.internal.engine.plan.Specification;
import io.primerate.internal.engine.plan.StoredDesigns;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredDesignsTest {
  @Test
  void theShortcutForTheDefaultsEqualsTheirPreset() {
    assertThat(ResamplerOptions.defaults().specification())
        .isEqualTo(ResamplerOptions.defaults().withQuality(Quality.HIGH).specification());
  }

  @Test
  void eachEqualsAFreshDesignOfTheDefaults() {
    Specification defaults = ResamplerOptions.defaults().specification();
    List<Ratio> ratios =
        RATES.stream()
            .flatMap(input -> RATES.stream().map(output -> new Ratio(output, input)))
            .filter(ratio -> ratio.value() != 1)
            .distinct()
            .toList();
    for (Ratio ratio : ratios) {
      FilterPlan<?> stored = StoredDesigns.find(ratio, defaults);
      FilterPlan<?> fresh = Planner.plan(ratio, defaults);
      assertThat(stored).as("%s", ratio).isNotNull();
      assertThat(stored.precision()).isSameAs(fresh.precision());
      assertThat(stored.filters())
          .usingRecursiveComparison()
          .withStrictTypeChecking()
          .isEqualTo(fresh.filters());
    }
  }

  @Test
  void noneServesOtherOptions() {
    Specification other = ResamplerOptions.defaults().withPassband(0.9).specification();
    assertThat(StoredDesigns.find(new Ratio(1, 3), other)).isNull();
  }
}
