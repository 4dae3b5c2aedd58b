package io.primerate.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlignmentTest {
  /** The first probes meet a cold cache, so a place that only had those could never win. */
  @Test
  void everyPlaceIsProbedOnceTheCacheIsWarm() {
    assertThat(placesAfterTheFirstTurn(Precision.FLOAT)).containsOnly(2, 4, 6, 8, 10, 12, 14, 16);
    assertThat(placesAfterTheFirstTurn(Precision.DOUBLE)).containsOnly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  private static List<Integer> placesAfterTheFirstTurn(Precision<?> precision) {
    List<Integer> places = new ArrayList<>();
    new Alignment(precision, 1).lineStart((memory, place) -> memory.add(place), places);
    return places.subList(Alignment.PROBES, places.size());
  }
}
