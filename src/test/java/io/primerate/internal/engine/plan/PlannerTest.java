package io.primerate.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static final Specification HIGH =
      new Specification(0.913, 1.087, 0.002, 133, true, StageStructure.AUTO, false, true, false);
  private static final Specification BEST =
      new Specification(0.95, 1, 0.00002, 180, true, StageStructure.AUTO, false, true, false);
  private static final Specification ROUGH =
      new Specification(0.5, 1.5, 1, 30, true, StageStructure.AUTO, false, false, false);

  private static List<Filter> plan(double in, double out) {
    return PlanCache.get(Ratio.between(in, out), HIGH).filters();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 7, 31, 97, 4093})
  void primesGetAHalfBandAndNOverTwo(int prime) {
    assertThat(plan(1, prime))
        .map(Filter::ratio)
        .containsExactly(new Ratio(2, 1), new Ratio(prime, 2));
    assertThat(plan(prime, 1))
        .map(Filter::ratio)
        .containsExactly(new Ratio(2, prime), new Ratio(1, 2));
    assertThat(plan(1, prime))
        .hasExactlyElementsOfTypes(Filter.HalfBand.class, Filter.Polyphase.class);
  }

  @ParameterizedTest
  @CsvSource({
    "8000, 16000",
    "8000, 48000",
    "8000, 192000",
    "44100, 2822400",
    "44100, 48000",
    "11025, 192000"
  })
  void exactRatiosStayExactWithTheSharpFilterAtTheLowestRate(double low, double high) {
    List<Filter> filters = plan(low, high);
    assertThat(filters.get(0)).isInstanceOf(Filter.HalfBand.class);
    assertThat(filters).allMatch(Filter.Fir.class::isInstance);
    long up =
        filters.stream().mapToLong(filter -> filter.ratio().up()).reduce(1, Math::multiplyExact);
    long down =
        filters.stream().mapToLong(filter -> filter.ratio().down()).reduce(1, Math::multiplyExact);
    assertThat(new Ratio(up, down)).isEqualTo(Ratio.between(low, high));
  }

  @ParameterizedTest
  @CsvSource({"44100, 44101", "22254.545, 48000", "4093, 1", "4091, 4093", "1, 4095.5"})
  void tablesStayUnderFourMegabytes(double in, double out) {
    assertThat(PlanCache.get(Ratio.between(in, out), HIGH).bytes()).isLessThan(4_000_000);
    assertThat(PlanCache.get(Ratio.between(in, out), BEST).bytes()).isLessThan(4_000_000);
  }

  @Test
  void theCacheSharesPlansBetweenThreadsAndIsBounded() {
    Set<Integer> instances =
        IntStream.range(0, 16)
            .parallel()
            .mapToObj(i -> System.identityHashCode(PlanCache.get(new Ratio(11, 5), HIGH)))
            .collect(Collectors.toSet());
    assertThat(instances).hasSize(1);

    IntStream.range(0, 300)
        .parallel()
        .forEach(i -> PlanCache.get(new Ratio(50_001 + i, 50_000), ROUGH));
    assertThat(PlanCache.size()).isBetween(1, PlanCache.MAX_PLANS);
  }
}
