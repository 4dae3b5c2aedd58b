package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/** The stream contract, for random rates, structures, channel counts and chunkings. */
class StreamingTest {
  record Case(float in, float out, int channels, String options, int frames, long seed) {
    Resampler open(int count) {
      return Resampler.create(in, out, count, Audio.options(options));
    }

    double[] input() {
      return Signals.noise(seed, frames * channels);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    Arbitrary<Float> rates =
        Arbitraries.frequencyOf(
            Tuple.of(
                6, Arbitraries.of(8000f, 16_000f, 24_000f, 44_100f, 48_000f, 56_000f, 192_000f)),
            Tuple.of(1, Arbitraries.floats().between(4000, 100_000)));
    Arbitrary<String> options =
        Arbitraries.of(
            "",
            "",
            "",
            "quality=fast",
            "quality=best",
            "aliasing=none",
            "aliasing=none blocks=long",
            "attenuation=150",
            "structure=low-delay",
            "structure=two-stage-iir quality=fast",
            "structure=one-stage-fir quality=fast");
    return Combinators.combine(
            rates,
            rates,
            Arbitraries.integers().between(1, 5),
            options,
            Arbitraries.integers()
                .between(0, 12_000)
                .withDistribution(RandomDistribution.uniform()),
            Arbitraries.longs())
        .as(Case::new);
  }

  private static int chunk(Random random) {
    return random.nextInt(new int[] {3, 40, 700, 10_000}[random.nextInt(4)]);
  }

  @Property(tries = 120, seed = "2")
  void anyChunkingGivesTheSameSamples(@ForAll("cases") Case c) {
    double[] input = c.input();
    Resampler resampler = c.open(c.channels);
    double[] expected = resampler.resample(input);
    BigDecimal exact = new BigDecimal(c.out).multiply(BigDecimal.valueOf(c.frames));
    int length = exact.divide(new BigDecimal(c.in), 0, RoundingMode.CEILING).intValueExact();
    assertThat(expected.length).isEqualTo(length * c.channels);

    resampler.reset();
    Random random = new Random(c.seed);
    double[] output = new double[expected.length];
    int pulled = 0;
    for (int pushed = 0; pushed < c.frames || pulled < length; ) {
      int count = Math.min(chunk(random), c.frames - pushed);
      if (count > 0) {
        long promised = resampler.outputFramesFor(count);
        resampler.push(input, pushed * c.channels, count);
        assertThat(resampler.available()).isEqualTo(promised);
        pushed += count;
      } else if (pushed == c.frames) {
        resampler.flush();
      }
      pulled +=
          resampler.pull(output, pulled * c.channels, Math.min(chunk(random), length - pulled));
      resampler = random.nextInt(20) == 0 ? resampler.copy() : resampler;
    }
    assertThat(Arrays.mismatch(output, expected)).isEqualTo(-1);
    assertThat(resampler.pendingFrames()).isZero();
  }

  @Property(tries = 60, seed = "3")
  void asksForNoMoreInputThanItNeedsOrAdmits(@ForAll("cases") Case c) {
    Resampler resampler = c.open(1);
    Random random = new Random(c.seed);
    long pushed = 0;
    long pulled = 0;
    for (int round = 0; round < 30; round++) {
      int wanted = 1 + random.nextInt(300);
      int needed = (int) resampler.inputFramesFor(wanted);
      if (needed > 0) {
        assertThat(resampler.outputFramesFor(needed - 1)).isLessThan(wanted);
      }
      resampler.push(new float[needed], 0, needed);
      assertThat(resampler.pull(new float[wanted], 0, wanted)).isEqualTo(wanted);
      pushed += needed;
      pulled += wanted;
      double ahead = (pushed - 1) / (double) c.in - (pulled - 1) / (double) c.out;
      assertThat(ahead).isLessThan(resampler.delay() + 0.5 / Math.min(c.in, c.out));
    }
  }

  @Property(tries = 40, seed = "4")
  void channelsAreIndependentInEveryLayoutAndType(@ForAll("cases") Case c) {
    double[] input = c.input();
    Resampler resampler = c.open(c.channels);
    double[] doubles = resampler.resample(input);
    assertThat(resampler.resample(Signals.floats(input))).isEqualTo(Signals.floats(doubles));
    assertThat(resampler.resample(Signals.shorts(input))).isEqualTo(Signals.shorts(doubles));

    short[][] planes = new short[c.channels][];
    Arrays.setAll(planes, channel -> Signals.shorts(Signals.channel(input, channel, c.channels)));
    double[][] output = new double[c.channels][doubles.length / c.channels];
    resampler.reset();
    resampler.push(planes, 0, c.frames);
    resampler.flush();
    resampler.pull(output, 0, output[0].length);
    for (int channel = 0; channel < c.channels; channel++) {
      double[] alone = c.open(1).resample(Signals.channel(input, channel, c.channels));
      assertThat(output[channel])
          .isEqualTo(alone)
          .isEqualTo(Signals.channel(doubles, channel, c.channels));
    }
  }
}
