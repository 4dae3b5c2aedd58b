package io.primerate.internal.engine.stage;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.engine.Converter;
import io.primerate.internal.engine.design.AllpassBranch;
import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.LowPassDesigner;
import io.primerate.internal.engine.design.Mask;
import io.primerate.internal.engine.design.Ratio;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.samples.DoubleSamples;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.plan.FilterPlan;
import io.primerate.internal.engine.plan.Specification;
import io.primerate.internal.engine.plan.StageStructure;
import io.primerate.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every stage, with random coefficients, against stuffing zeros, filtering and discarding. */
class StageReferenceTest {
  private static final double[] INPUT = Signals.noise(1, 5000);

  private static double[] stuffed(Ratio ratio, int padding) {
    int up = (int) ratio.up();
    double[] stuffed = new double[INPUT.length * up + padding];
    for (int i = 0; i < INPUT.length; i++) {
      stuffed[i * up] = up * INPUT[i];
    }
    return stuffed;
  }

  private static double[] reference(Filter.Fir filter) {
    double[] taps = filter.taps();
    double[] stuffed = stuffed(filter.ratio(), taps.length);
    double[] output = new double[(int) filter.ratio().ceil(INPUT.length)];
    for (int m = 0; m < output.length; m++) {
      int at = m * (int) filter.ratio().down() + taps.length / 2;
      for (int k = 0; k < taps.length && k <= at; k++) {
        output[m] += taps[k] * stuffed[at - k];
      }
    }
    return output;
  }

  private static double[] symmetric(int length, long up) {
    double[] taps = Signals.noise(length, length);
    double scale = 1 / Math.sqrt((double) length * up);
    Arrays.setAll(taps, k -> k <= length / 2 ? taps[k] * scale : taps[length - 1 - k]);
    return taps;
  }

  private static void check(Filter filter, double[] expected) {
    assertThat(Signals.largestDifference(run(Precision.FLOAT, filter), expected)).isLessThan(1e-6);
    assertThat(Signals.largestDifference(run(Precision.DOUBLE, filter), expected))
        .isLessThan(1e-11);
  }

  private static double[] run(Precision<?> precision, Filter filter) {
    Specification unused =
        new Specification(0.5, 1, 1, 20, true, StageStructure.AUTO, false, false, false);
    FilterPlan<?> plan = FilterPlan.of(unused, filter.ratio(), List.of(filter), precision, false);
    Converter<?> converter = Converter.open(plan, Mix.none(1), new Padding(false), 0, null);
    double[] output = new double[(int) filter.ratio().ceil(INPUT.length)];
    int done = 0;
    for (int at = 0, count = 1; at < INPUT.length; at += count, count = 2 * count + 1) {
      converter.push(DoubleSamples.INSTANCE, INPUT, null, at, Math.min(count, INPUT.length - at));
      done += converter.pull(DoubleSamples.INSTANCE, output, null, done, output.length - done);
    }
    converter.counter().flush();
    converter.pull(DoubleSamples.INSTANCE, output, null, done, output.length - done);
    return output;
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 3", "2, 1, 27", "2, 1, 199", "1, 2, 3", "1, 2, 27", "1, 2, 199", "1, 2, 451"})
  void halfBand(int up, int down, int length) {
    double[] taps = symmetric(length, up);
    Arrays.setAll(taps, k -> k == length / 2 ? 0.5 : k % 2 == 0 ? taps[k] : 0);
    Filter.HalfBand filter = new Filter.HalfBand(new Ratio(up, down), taps);
    check(filter, reference(filter));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 2, 13", "3, 2, 39", "2, 3, 37", "7, 2, 87", "2, 7, 85", "2, 13, 157", "2, 97, 1283",
        "97, 2, 1349",
    "3, 1, 223", "1, 3, 223", "5, 1, 3", "1, 5, 3", "80, 147, 1113", "147, 80, 1113",
        "147, 160, 12001", "131, 1, 1501"
  })
  void polyphase(int up, int down, int length) {
    Filter.Polyphase filter = new Filter.Polyphase(new Ratio(up, down), symmetric(length, up));
    check(filter, reference(filter));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 201",
    "2, 1, 203",
    "1, 2, 201",
    "1, 2, 203",
    "2, 1, 1013",
    "1, 2, 1015",
    "3, 1, 301",
    "3, 1, 1543",
    "1, 3, 303",
    "1, 3, 305"
  })
  void fft(int up, int down, int length) {
    Filter.FftLowPass filter = new Filter.FftLowPass(new Ratio(up, down), symmetric(length, up));
    check(filter, reference(filter));
  }

  @ParameterizedTest
  @CsvSource({"44101, 44100", "10007, 22222", "9999, 4001"})
  void interpolated(int up, int down) {
    Curve curve = LowPassDesigner.curve(new Mask.LowPass(0.1, 0.4, 1e-3, 1e-5, true), 1);
    double[] expected = new double[(int) new Ratio(up, down).ceil(INPUT.length)];
    for (int m = 0; m < expected.length; m++) {
      long time = (long) m * down;
      int near = (int) (time / up);
      for (int k = Math.max(0, near - 50); k < Math.min(INPUT.length, near + 50); k++) {
        expected[m] += curve.at((time - (long) k * up) / (double) up) * INPUT[k];
      }
    }
    check(new Filter.Interpolated(new Ratio(up, down), curve, 0), expected);
    // The polynomials smooth over the joints of the cubics, and so differ by those.
    for (int powers : new int[] {8, 11}) {
      Filter farrow = new Filter.Interpolated(new Ratio(up, down), curve, powers);
      assertThat(Signals.largestDifference(run(Precision.FLOAT, farrow), expected))
          .isLessThan(1e-5);
      assertThat(Signals.largestDifference(run(Precision.DOUBLE, farrow), expected))
          .isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 5", "1, 2, 5", "3, 1, 6", "1, 3, 6", "1, 5, 0"})
  void allpass(int up, int down, int advance) {
    Ratio ratio = new Ratio(up, down);
    int factor = up * down;
    double[] stuffed = stuffed(ratio, advance + factor);
    double[] sum = new double[stuffed.length];
    List<AllpassBranch> branches = new ArrayList<>();
    for (int n = 0; n < factor; n++) {
      double a = 0.1 + 0.15 * n;
      int delay = n == 0 ? 2 : 0;
      branches.add(new AllpassBranch(delay, new double[] {a}, new double[] {-a, 0.4}));
      double[] path = allpass(allpass(stuffed, factor, 1, a), factor, 1, -a, 0.4);
      for (int i = n + delay * factor; i < sum.length; i++) {
        sum[i] += path[i - n - delay * factor] / factor;
      }
    }
    double[] expected = new double[(int) ratio.ceil(INPUT.length)];
    Arrays.setAll(expected, m -> sum[m * down + advance]);
    check(new Filter.Allpass(ratio, branches, advance), expected);
  }

  /** The direct form at the higher rate, in powers of z^-stride. */
  private static double[] allpass(double[] x, int stride, double... denominator) {
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < denominator.length && k * stride <= i; k++) {
        y[i] += denominator[denominator.length - 1 - k] * x[i - k * stride];
        y[i] -= k == 0 ? 0 : denominator[k] * y[i - k * stride];
      }
    }
    return y;
  }
}
