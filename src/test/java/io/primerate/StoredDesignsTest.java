package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.plan.FilterPlan;
import io.primerate.internal.engine.plan.Planner;
import io.primerate.internal.engine.plan.Specification;
import io.primerate.internal.engine.plan.StoredDesigns;
import java.util.HashSet;
import org.junit.jupiter.api.Test;

class StoredDesignsTest {
  @Test
  void eachEqualsAFreshDesignOfTheDefaults() {
    Specification defaults = ResamplerOptions.defaults().specification();
    for (Ratio ratio : new HashSet<>(StoredDesigns.ratios())) {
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
