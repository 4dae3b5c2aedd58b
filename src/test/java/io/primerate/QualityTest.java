package io.primerate;

import static io.primerate.testing.Audio.options;
import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.primerate.testing.Signals;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tones through whole converters, against the figures that the manual promises. */
class QualityTest {
  private static final double[][] RATES = {
    {2, 1},
    {1, 2},
    {3, 1},
    {1, 3},
    {7, 1},
    {1, 7},
    {6, 1},
    {1, 12},
    {3, 2},
    {44_100, 48_000},
    {48_000, 44_100},
    {44_100, 16_000},
    {44_100, 44_101},
    {48_000, 22_254.545}
  };

  private record Measured(double residualDb, double rippleDb, double shiftFrames) {}

  private static Measured measure(Resampler resampler, double pass, double stop) {
    double in = resampler.plan().inputRate();
    double out = resampler.plan().outputRate();
    double low = Math.min(in, out);
    int frames = (int) (2400 * in / low);
    Random random = new Random(7);
    double residual = 0;
    double ripple = 0;
    double shift = 0;
    for (int k = 0; k < 10; k++) {
      double along = k == 0 ? 0 : (k + 0.9 * random.nextDouble()) / 10;
      double hertz = pass * (1 - along) * low / 2;
      Signals.Sine sine =
          Signals.fit(resampler.resample(Signals.tone(hertz / in, 0.9, frames)), hertz / out);
      residual = Math.max(residual, sine.residual());
      ripple = Math.max(ripple, Math.abs(decibels(sine.level() / 0.9)));
      shift = Math.max(shift, Math.abs(sine.phase() / (2 * Math.PI * hertz / low)));
      if (in > stop * out) {
        hertz = (stop * low + (in - stop * low) * (1e-3 + along * along)) / 2;
        double[] folded = resampler.resample(Signals.tone(hertz / in, 0.9, frames));
        residual = Math.max(residual, Signals.level(folded));
      }
    }
    return new Measured(decibels(residual / 0.9), ripple, shift);
  }

  @ParameterizedTest
  @CsvSource({
    "quality=fast,            0.80,  1.2,   0.01,    90,  28,   0.001",
    "quality=high,            0.913, 1.087, 0.001,   133, 64,   0.001",
    "quality=best blocks=short, 0.95, 1,    0.00001, 180, 3400, 0.001",
    "aliasing=none,           0.913, 1,     0.001,   133, 85, 0.001",
    "aliasing=none blocks=long, 0.913, 1,   0.001,   133, 30000, 0.001",
    "quality=best,            0.95,  1,     0.00001, 180, 15000, 0.001",
    "quality=fast aliasing=none, 0.8, 1,    0.01,    90,  28,   0.001",
    "structure=two-stage-fir, 0.913, 1.087, 0.001,   133, 64,   0.001",
    "structure=two-stage-iir, 0.913, 1.087, 0.001,   133, 64,   0.001",
    "structure=one-stage-fir, 0.913, 1.087, 0.001,   133, 64,   0.001",
    "structure=low-delay,     0.913, 1.087, 0.001,   133, 12,   1000"
  })
  void meetsItsSpecification(
      String options, double pass, double stop, double flat, double db, int delay, double shift) {
    for (double[] rates : RATES) {
      Resampler resampler = Resampler.create(rates[0], rates[1], 1, options(options));
      Measured measured = measure(resampler, pass, stop);
      String plan = resampler.plan().toString();
      assertThat(measured.residualDb).as(plan).isLessThan(-db);
      assertThat(measured.rippleDb).as(plan).isLessThan(flat);
      assertThat(measured.shiftFrames).as(plan).isLessThan(shift);
      assertThat(resampler.delay() * Math.min(rates[0], rates[1])).as(plan).isLessThan(delay);
    }
  }

  @ParameterizedTest
  @CsvSource({"97, 1", "1, 97", "19, 1", "2822400, 44100", "8000, 192000", "192000, 11025"})
  void wideRatiosAreAsClean(double in, double out) {
    assertThat(measure(Resampler.create(in, out, 1), 0.913, 1.087).residualDb).isLessThan(-133);
  }

  @Property(tries = 20, seed = "1")
  void anyRatesAreAsClean(
      @ForAll @DoubleRange(min = 7000, max = 50_000) double in,
      @ForAll @DoubleRange(min = 7000, max = 50_000) double out) {
    Measured measured = measure(Resampler.create(in, out, 1), 0.913, 1.087);
    assertThat(measured.residualDb).isLessThan(-133);
    assertThat(measured.rippleDb).isLessThan(0.001);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 40, 1",
    "0.7, 60, 0.1",
    "0.85, 100, 0.01",
    "0.98, 120, 0.001",
    "0.9, 160, 0.0001",
    "0.6, 215, 0.01"
  })
  void overridesAreMetWithoutWaste(double pass, double db, double ripple) {
    ResamplerOptions options =
        ResamplerOptions.defaults().withPassband(pass).withAttenuation(db).withRipple(ripple);
    for (double[] rates : new double[][] {{3, 1}, {1, 5}, {44_100, 16_000}}) {
      Measured measured = measure(Resampler.create(rates[0], rates[1], 1, options), pass, 2 - pass);
      // With the narrowest passband here, the next shorter half-band is 15 dB worse.
      assertThat(measured.residualDb).isBetween(-db - 15, -db);
      assertThat(measured.rippleDb).isLessThan(ripple / 2);
    }
  }

  @Test
  void aNarrowPassbandLeavesRoomForItsWideTransitionBand() {
    Resampler resampler = Resampler.create(22_050, 80_000, 1, options("passband=0.1"));
    assertThat(measure(resampler, 0.1, 1.9).residualDb).isLessThan(-133);
  }

  @ParameterizedTest
  @CsvSource({
    "quality=best, 0.25, 180",
    "quality=high, 0.4996, 133",
    "aliasing=none blocks=long, 0.25, 133",
    "aliasing=none blocks=long, 0.4996, 133",
    "quality=fast, 0.4996, 90",
    "quality=fast aliasing=none, 0.4996, 90"
  })
  void holdsForAToneThatMeetsItsOwnAlias(String options, double cycles, double db) {
    Resampler resampler = Resampler.create(2, 1, 1, options(options));
    for (int step = 1; step < 40; step++) {
      double[] output = resampler.resample(Signals.tone(cycles + step * 1e-5, 1, 8000));
      assertThat(decibels(Signals.level(output))).isLessThan(-db);
    }
  }

  @Test
  void lowDelayTakesUnderAMillisecondAndSaysSo() {
    Resampler resampler = Resampler.create(48_000, 16_000, 1, options("structure=low-delay"));
    double waited = resampler.inputFramesFor(1) / 48_000.0;
    double[] phases = new double[2];
    for (int k = 0; k < 2; k++) {
      double hertz = 995 + 10 * k;
      double[] output = resampler.resample(Signals.tone(hertz / 48_000, 0.9, 24_000));
      phases[k] = Signals.fit(output, hertz / 16_000).phase();
    }
    double total = waited + (phases[0] - phases[1]) / (2 * Math.PI * 10);
    assertThat(total * 16_000)
        .isLessThan(12)
        .isBetween(resampler.delay() * 16_000 - 1, resampler.delay() * 16_000 + 1);
  }

  @ParameterizedTest
  @CsvSource({"structure=low-delay", "structure=two-stage-iir", "structure=nth-band-iir"})
  void silenceAfterALoudPassageIsExactlyZero(String options) {
    double[] samples = Arrays.copyOf(Signals.noise(1, 3000), 60_000);
    double[] output =
        Resampler.create(3, 1, 1, options(options + " attenuation=150")).resample(samples);
    assertThat(Arrays.copyOfRange(output, 10_000, 20_000)).containsOnly(0);
    assertThat(Arrays.stream(output).filter(y -> y != 0).map(Math::abs).min().orElseThrow())
        .isGreaterThan(Float.MIN_NORMAL);
  }

  @ParameterizedTest
  @CsvSource({
    "44100, 48000, structure=nth-band-iir, whole ratio",
    "1, 3, structure=nth-band-iir aliasing=none, Nyquist",
    "1, 3, structure=low-delay quality=best, Nyquist",
    "1, 3, structure=two-stage-iir aliasing=none, Nyquist",
    "1, 3, structure=two-stage-iir passband=0.99, narrow the passband",
    "4000, 1, structure=one-stage-fir, 4 MB"
  })
  void saysWhatItCannotDo(double in, double out, String options, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Resampler.create(in, out, 1, options(options)))
        .withMessageContaining(reason);
  }
}
