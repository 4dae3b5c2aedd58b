package io.primerate;

import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.AnyOptions;
import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Varispeed and loops meet their options, for seeded options and ranges of ratios. The system
 * properties {@code cases} and {@code seed} set the size of the run and its first seed.
 */
class VariableRangeTest {
  private static final int CASES = Integer.getInteger("cases", 40);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);
  private static final double RATE = 48_000;

  /** Frames of the lower rate over which a tone is measured. */
  private static final int MEASURED = 600;

  private record Case(String options, double lowest, double start, double highest) {
    Resampler open() {
      return Resampler.variable(RATE, RATE * start, 1, Audio.options(options), lowest, highest);
    }

    boolean isLinear() {
      return !options.contains("minimum");
    }
  }

  static Stream<Case> cases() {
    return Stream.concat(
        Stream.of(
            new Case("passband=0.2", 0.2, 1, 1),
            new Case("passband=0.05", 0.046875, 0.075, 2),
            new Case("passband=0.25", 0.21875, 0.21875, 0.9375),
            new Case("passband=0.25 phase=minimum", 0.21875, 0.21875, 0.9375),
            new Case("quality=fast passband=0.05", 1 / 512.0, 1 / 512.0, 1 / 32.0)),
        IntStream.range(FIRST_SEED, FIRST_SEED + CASES)
            .mapToObj(seed -> anyCase(new SplittableRandom(seed))));
  }

  private static Case anyCase(SplittableRandom random) {
    String options = AnyOptions.tolerances(random);
    if (!options.contains("passband") && random.nextBoolean()) {
      // A narrow passband lets fixed filters serve a wide range.
      options += " passband=" + (float) (0.0501 * Math.pow(12, random.nextDouble()));
    }
    options += random.nextInt(5) == 0 ? " phase=minimum" : "";
    options += random.nextInt(3) == 0 ? " edges=extend" : "";
    options += random.nextInt(3) == 0 ? " delay=silence" : "";
    double start = Math.rint(RATE * Math.pow(8, random.nextDouble(-1, 1))) / RATE;
    double width = Math.pow(24, Math.pow(random.nextDouble(), 2));
    double below = new double[] {0, 1, random.nextDouble()}[random.nextInt(3)];
    return new Case(
        options,
        start / Math.pow(width, below) * (1 - 1e-12),
        start,
        start * Math.pow(width, 1 - below) * (1 + 1e-12));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void varispeedIsMetOrRefusedWithARemedy(Case given) {
    Resampler resampler;
    try {
      resampler = given.open();
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageContainingAll("48000 Hz", "linear phase, a passband of");
      ResamplerOptions options = Audio.options(given.options);
      assertThat(
              !given.isLinear()
                  || options.specification().passband() > 0.95
                  || options.specification().attenuationDb() > 180)
          .as("the remedy is a change, for %s", given)
          .isTrue();
      return;
    }
    Plan plan = resampler.plan();
    for (double ratio : new double[] {given.lowest, given.highest}) {
      double nyquist = Math.min(1, ratio) / 2;
      double edge = plan.passband() * nyquist;
      Signals.Sine sine = Signals.fit(afterAJump(given, resampler, ratio, edge), edge / ratio);
      assertMet(plan, sine.level(), sine.residual(), given + " at " + ratio);
      if (plan.stopband() * nyquist < 0.5) {
        double[] alias = afterAJump(given, resampler, ratio, plan.stopband() * nyquist);
        assertMet(plan, 1, Signals.level(alias), given + " in the stopband at " + ratio);
      }
    }
    glide(given, resampler, given.lowest, given.highest);
    glide(given, resampler, given.highest, given.lowest);
  }

  /** Input frames after which the start of a tone has died down. */
  private static int settling(Case given, Plan plan) {
    double ringing = given.isLinear() ? 10 : 100 / (1 - plan.passband());
    return (int) (2 * plan.delay() * RATE + ringing / Math.min(1, given.lowest));
  }

  /** A resampler that has jumped to a ratio, with a tone that has settled and goes on. */
  private static void settle(
      Case given, Resampler resampler, double ratio, double cycles, double moreInput) {
    int settling = settling(given, resampler.plan());
    double[] tone = Signals.tone(cycles, 1, (int) (2 * settling + moreInput));
    resampler.reset();
    resampler.setRatio(ratio, 0);
    resampler.push(tone, 0, tone.length);
    resampler.flush();
    double[] dropped = new double[1];
    while (resampler.inputPosition() < settling) {
      assertThat(resampler.pull(dropped, 0, 1)).isOne();
    }
  }

  private static double[] afterAJump(Case given, Resampler resampler, double ratio, double cycles) {
    double[] output = new double[(int) (MEASURED * Math.max(1, ratio))];
    settle(given, resampler, ratio, cycles, output.length / ratio);
    assertThat(resampler.pull(output, 0, output.length)).isEqualTo(output.length);
    return output;
  }

  /** The step between outputs moves in a straight line, so their positions lie on a parabola. */
  private static void glide(Case given, Resampler resampler, double from, double to) {
    double cycles = 0.7 * resampler.plan().passband() * Math.min(1, given.lowest) / 2;
    double[] output = new double[(int) (MEASURED * Math.max(1, given.lowest))];
    settle(given, resampler, from, cycles, output.length / given.lowest);
    double first = resampler.inputPosition();
    resampler.setRatio(to, output.length);
    Resampler inPieces = resampler.copy();
    assertThat(resampler.pull(output, 0, output.length)).isEqualTo(output.length);
    double[] pieces = new double[output.length];
    for (int at = 0; at < pieces.length; at += 7) {
      inPieces.pull(pieces, at, Math.min(7, pieces.length - at));
    }
    assertThat(pieces).as("%s in pieces", given).isEqualTo(output);

    double slope = (1 / to - 1 / from) / output.length;
    double[] phases = new double[output.length];
    double firstPhase = Math.fma(cycles, first, -Math.rint(cycles * first));
    Arrays.setAll(
        phases, i -> 2 * Math.PI * (firstPhase + cycles * (i / from + slope * i * i / 2)));
    Signals.Sine sine = fitAlong(phases, output);
    assertMet(resampler.plan(), sine.level(), sine.residual(), given + " gliding to " + to);
  }

  /** The least-squares sine with these phases and any offset, and the level of what is left. */
  private static Signals.Sine fitAlong(double[] phases, double[] samples) {
    double[] sine = Arrays.stream(phases).map(Math::sin).toArray();
    double[] cosine = Arrays.stream(phases).map(Math::cos).toArray();
    double cross = dot(sine, cosine);
    double determinant = dot(sine, sine) * dot(cosine, cosine) - cross * cross;
    double a =
        (dot(samples, sine) * dot(cosine, cosine) - dot(samples, cosine) * cross) / determinant;
    double b = (dot(samples, cosine) * dot(sine, sine) - dot(samples, sine) * cross) / determinant;
    double[] rest = new double[samples.length];
    Arrays.setAll(rest, i -> samples[i] - a * sine[i] - b * cosine[i]);
    return new Signals.Sine(
        Math.hypot(a, b), Math.atan2(b, a), Math.sqrt(2 * dot(rest, rest) / rest.length));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aLoopIsMet(Case given) {
    Resampler resampler;
    try {
      resampler = Resampler.create(RATE, RATE * given.start, 1, Audio.options(given.options));
    } catch (IllegalArgumentException refusal) {
      assertThat(given.isLinear()).as("%s", refusal).isFalse();
      return;
    }
    int frames = (int) (MEASURED / Math.min(1, given.start)) + 1;
    double turns = Math.floor(resampler.plan().passband() * (MEASURED - 1) / 2);
    double[] loop = resampler.resampleLoop(Signals.tone(turns / frames, 1, frames));
    assertThat(loop).hasSize((int) Math.round(frames * given.start));
    // Played twice, so that the seam lies in the part that is measured.
    double[] twice = new double[2 * loop.length];
    Arrays.setAll(twice, i -> loop[i % loop.length]);
    Signals.Sine sine = Signals.fit(twice, turns / loop.length);
    assertMet(resampler.plan(), sine.level(), sine.residual(), given + " as a loop");
  }

  private static void assertMet(Plan plan, double gain, double residual, String what) {
    assertThat(Math.abs(decibels(gain)))
        .as("gain of %s with %s", what, plan)
        .isLessThanOrEqualTo(plan.ripple() / 2);
    assertThat(decibels(residual))
        .as("residual of %s with %s", what, plan)
        .isLessThan(-plan.attenuation());
  }
}
