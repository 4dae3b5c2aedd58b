package io.primerate.internal.engine.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignersTest {
  private static void assertWithin(double[] taps, Mask mask, double rate) {
    for (int i = 0; i <= 600; i++) {
      double near = Math.pow(i / 600.0, 3);
      double pass = mask.passEdge() * (1 - near);
      double stop = mask.stopEdge() + (rate / 2 - mask.stopEdge()) * near;
      assertThat(Signals.gain(taps, pass / rate)).isCloseTo(1, within(mask.ripple()));
      assertThat(Signals.gain(taps, stop / rate)).isLessThan(mask.leakAt(stop));
    }
  }

  /** The best polynomial of degree n - 1 misses x^n by 2^(1 - n) on [-1, 1]. */
  @Test
  void remezFindsChebyshevsOptimum() {
    Grid grid = new Grid();
    for (int i = 0; i <= 1200; i++) {
      grid.add(Math.PI * i / 1200, 0, Math.pow(Math.cos(Math.PI * i / 1200), 12), 1);
    }
    assertThat(new Remez(grid).fit(12).excess()).isCloseTo(0x1p-11, within(2e-6));
  }

  /** The last is too long for the exchange, and is windowed. */
  @ParameterizedTest
  @CsvSource({"0.8, 48, 26", "0.8, 70, 42", "0.913, 135, 198", "0.1, 200, 22", "0.99, 140, 2100"})
  void halfBandsMeetTheirSpecification(double pass, double db, int longestOrder) {
    double deviation = Math.pow(10, -db / 20);
    double[] taps = HalfBandDesigner.shortest(pass, deviation, 1);
    assertThat(taps.length - 1).isLessThanOrEqualTo(longestOrder);
    assertWithin(taps, new Mask.LowPass(pass, 2 - pass, deviation, deviation, false), 4);
  }

  /** Equiripple, on splines, and windowed. */
  @ParameterizedTest
  @CsvSource({"0.8, 6", "0.8, 200", "0.97, 6"})
  void lowPassesMeetTheirMask(double pass, double rate) {
    Mask mask = new Mask.LowPass(pass, 1, 1e-4, 1e-6, true);
    assertWithin(LowPassDesigner.shortest(mask, rate), mask, rate);
  }

  @Test
  void anAllpassIsFactoredAndMustBeStable() {
    // (1 + 0.5 z^-1) (1 - z^-1 + 0.5 z^-2)
    AllpassBranch branch = Poles.factor(new double[] {-0.5, 0, 0.25});
    assertThat(branch.firstOrder()).containsExactly(new double[] {0.5}, within(1e-12));
    assertThat(branch.secondOrder()).containsExactly(new double[] {-1, 0.5}, within(1e-12));
    assertThatThrownBy(() -> Poles.factor(new double[] {-2.5, 1}))
        .hasMessageContaining("unit circle");
  }
}
