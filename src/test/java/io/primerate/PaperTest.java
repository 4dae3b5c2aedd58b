package io.primerate;

import static io.primerate.testing.Audio.options;
import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Signals;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables 1 and 2 of Johansson and Wanhammar, and their folded structure. */
class PaperTest {
  private static ResamplerOptions paper(String structure, int factor) {
    return options("passband=0.8 ripple=0.2 structure=" + structure)
        .withAttenuation(decibelsFor(factor));
  }

  private static int decibelsFor(int factor) {
    return factor == 3 ? 48 : 70;
  }

  /** At the higher rate, with unit gain. */
  private static double[] impulseResponse(Resampler resampler, int factor, boolean up) {
    double[] taps = new double[600 * factor];
    for (int shift = 0; shift < (up ? 1 : factor); shift++) {
      double[] impulse = new double[up ? 600 : taps.length];
      impulse[(up ? 50 : 50 * factor) - shift] = 1;
      double[] output = resampler.resample(impulse);
      for (int m = 0; m < output.length; m++) {
        taps[up ? m : m * factor + shift] = up ? output[m] / factor : output[m];
      }
    }
    return taps;
  }

  @ParameterizedTest
  @CsvSource({
    "two-stage-iir, 3, 4", "two-stage-iir, 7, 4.1",
    "two-stage-fir, 3, 4.67", "two-stage-fir, 7, 4.3",
    "one-stage-fir, 3, 6", "one-stage-fir, 7, 7.6",
    "nth-band-iir, 3, 2.7", "nth-band-iir, 7, 6"
  })
  void meetsTheTablesBothWays(String structure, int factor, double rate) {
    for (boolean up : new boolean[] {true, false}) {
      Resampler resampler =
          Resampler.create(up ? 1 : factor, up ? factor : 1, 1, paper(structure, factor));
      assertThat(resampler.plan().multiplicationRate()).isLessThanOrEqualTo(rate + 1e-9);

      double[] taps = impulseResponse(resampler, factor, up);
      DoubleSummaryStatistics passband = new DoubleSummaryStatistics();
      DoubleSummaryStatistics stopband = new DoubleSummaryStatistics();
      for (int step = 0; step <= 200 * factor; step++) {
        double gain = decibels(Signals.gain(taps, step / 400.0 / factor));
        boolean dontCare = structure.equals("nth-band-iir") && Math.abs(step % 400 - 200) < 40;
        if (step <= 160) {
          passband.accept(gain);
        } else if (step >= 240 && !dontCare) {
          stopband.accept(gain);
        }
      }
      assertThat(passband.getMax()).isLessThan(0.1);
      assertThat(passband.getMin()).isGreaterThan(-0.1);
      assertThat(stopband.getMax()).isLessThan(-decibelsFor(factor));
    }
  }

  @ParameterizedTest
  @CsvSource({"3", "5", "7"})
  void theFoldedStructureGivesTheSameOutputAtTheCountedRate(int factor) {
    Resampler resampler = Resampler.create(1, factor, 1, paper("two-stage-fir", factor));
    double[] input = Signals.noise(factor, 500);
    FoldedInterpolator folded = new FoldedInterpolator(resampler.plan(), factor);

    assertThat(Signals.largestDifference(folded.run(input), resampler.resample(input)))
        .isLessThan(1e-6);
    assertThat((double) folded.multiplications / folded.steps / factor)
        .isCloseTo(resampler.plan().multiplicationRate(), within(1e-12));
  }

  /**
   * Figure 7 behind a half-band, with one step per input frame. H1 gives the even and the odd
   * sample of the doubled rate. Each feeds one of G0 and G1, the even and the odd taps of H2, and
   * each product serves both taps of its symmetric pair.
   */
  private static final class FoldedInterpolator {
    private final double[] h1;
    private final double[] h2;
    private final int factor;
    private long multiplications;
    private long steps;

    FoldedInterpolator(Plan plan, int factor) {
      this.factor = factor;
      h1 = Arrays.stream(plan.stages().get(0).coefficients()).map(tap -> 2 * tap).toArray();
      h2 = Arrays.stream(plan.stages().get(1).coefficients()).map(tap -> factor * tap).toArray();
    }

    double[] run(double[] x) {
      double[] y = new double[x.length * factor];
      int centre = h1.length / 2;
      for (int n = -centre; n < x.length + centre; n++) {
        double odd = 0;
        for (int k = 0; 2 * k + 1 <= centre; k++) {
          odd += multiply(h1[centre + 2 * k + 1], at(x, n - k) + at(x, n + k + 1));
        }
        spread(at(x, n), 2 * n, y);
        spread(odd, 2 * n + 1, y);
        steps++;
      }
      return y;
    }

    /** Only the taps that land on an even index are used: the others would be discarded. */
    private void spread(double sample, int index, double[] y) {
      int centre = h2.length / 2;
      for (int k = Math.floorMod(index * factor, 2); k <= centre; k += 2) {
        double product = multiply(h2[centre + k], sample);
        add(y, (index * factor + k) / 2, product);
        if (k > 0) {
          add(y, (index * factor - k) / 2, product);
        }
      }
    }

    private double multiply(double coefficient, double sample) {
      multiplications++;
      return coefficient * sample;
    }

    private static double at(double[] x, int index) {
      return index >= 0 && index < x.length ? x[index] : 0;
    }

    private static void add(double[] y, int index, double value) {
      if (index >= 0 && index < y.length) {
        y[index] += value;
      }
    }
  }
}
