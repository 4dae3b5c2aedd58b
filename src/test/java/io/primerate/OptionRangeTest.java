package io.primerate;

import static io.primerate.testing.Signals.decibels;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.internal.cli.report.ToneTracer;
import io.primerate.internal.engine.plan.StoredDesigns;
import io.primerate.testing.AnyOptions;
import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every option is met or refused. For seeded options over their whole range, the worst tones are
 * found from the plan's coefficients, and then played. The system properties {@code cases} and
 * {@code seed} set the size of the run and its first seed.
 */
class OptionRangeTest {
  private static final int CASES = Integer.getInteger("cases", 60);
  private static final int FIRST_SEED = Integer.getInteger("seed", 0);
  private static final double[] RATES = {
    8000, 11_025, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 56_000, 96_000, 44_101, 22_254.5
  };

  /** Frames of the lower rate over which a tone is measured. */
  private static final int MEASURED = 3000;

  /** The seeded cases ask for a structure at random, and about so many for one that cannot work. */
  private static final double REFUSED_SHARE = 0.18;

  private static int tried;
  private static int refused;

  private record Case(double from, double to, String options, double range) {
    Resampler open() {
      ResamplerOptions parsed = Audio.options(options);
      return range == 0
          ? Resampler.create(from, to, 1, parsed)
          : Resampler.variable(from, to, 1, parsed, to / from / range, to / from * range);
    }

    /** All three together bound each image alone. */
    boolean isTextbook() {
      return options.contains("structure")
          && options.contains("attenuation")
          && options.contains("ripple");
    }
  }

  static Stream<Case> cases() {
    return Stream.concat(
        Stream.of(
            new Case(44_100, 48_000, "passband=0.995", 0),
            new Case(44_100, 48_000, "structure=one-stage-fir passband=0.977 attenuation=134", 0),
            new Case(48_000, 44_100, "structure=one-stage-fir passband=0.98 attenuation=134", 0),
            new Case(8000, 32_000, "passband=0.269", 0),
            new Case(48_000, 48_000, "attenuation=40", 1.01),
            new Case(48_000, 48_000, "attenuation=40", 2),
            new Case(48_000, 24_000, "quality=fast aliasing=none", 0),
            new Case(48_000, 16_000, "quality=best", 1.01),
            new Case(48_000, 44_100, "quality=best", 2),
            // In floats, the rounding of a constant adds to its images.
            new Case(44_101, 88_202, "quality=fast attenuation=127", 0),
            new Case(96_000, 288_000, "passband=0.87518215 ripple=6.516833E-4", 0),
            new Case(48_000, 96_000, "passband=0.55921 aliasing=none", 0),
            new Case(22_050, 88_200, "passband=0.4495131 attenuation=132 phase=minimum", 0),
            new Case(48_000, 336_000, "quality=fast attenuation=134 structure=one-stage-fir", 0),
            // At a simple ratio, the images of an interpolated stage land on each other.
            new Case(32_000, 48_000, "passband=0.969429 attenuation=110", 1.02),
            // A tone at the input's Nyquist frequency is its own mirror image.
            new Case(48_000, 44_100, "attenuation=159", 0),
            new Case(48_000, 44_100, "quality=best aliasing=transition", 0),
            new Case(48_000, 32_000, "phase=minimum", 0),
            new Case(48_000, 32_000, "attenuation=114 passband=0.93526", 0),
            new Case(56_000, 44_101, "attenuation=169 passband=0.9021285", 1.01),
            new Case(
                44_101,
                44_100,
                "quality=best passband=0.7864863 attenuation=192 structure=one-stage-fir",
                0),
            new Case(44_101, 44_100, "quality=fast aliasing=none structure=one-stage-fir", 0),
            // A range of ratios makes the FFT too long for floats.
            new Case(44_100, 16_000, "aliasing=none blocks=long phase=minimum", 1.02),
            // One FFT does the whole ratio.
            new Case(48_000, 16_000, "aliasing=none blocks=long", 0),
            new Case(16_000, 48_000, "aliasing=none blocks=long", 0),
            new Case(48_000, 16_000, "aliasing=none blocks=long phase=minimum", 0),
            new Case(16_000, 48_000, "aliasing=none blocks=long phase=minimum", 0),
            new Case(48_000, 16_000, "quality=best", 0),
            new Case(16_000, 48_000, "quality=best", 0),
            new Case(48_000, 16_000, "quality=best phase=minimum", 0),
            new Case(16_000, 48_000, "quality=best phase=minimum", 0),
            // A large ripple can make the delay at 0 Hz negative.
            new Case(
                22_050, 22_254.5, "quality=best attenuation=127 ripple=1.1195955 phase=minimum", 0),
            // Minimum phase moves the gain, and so does the image of an IIR.
            new Case(
                22_050,
                8000,
                "quality=best passband=0.70838857 ripple=1.3372322E-7 aliasing=transition"
                    + " structure=two-stage-fir phase=minimum",
                0),
            new Case(44_100, 48_000, "quality=fast ripple=1.2236717E-7 structure=two-stage-iir", 0),
            new Case(44_100, 44_101, "quality=fast ripple=0.00001 structure=low-delay", 0),
            new Case(
                44_100,
                48_000,
                "structure=one-stage-fir passband=0.995 attenuation=20 ripple=0.0000001 aliasing=none",
                0)),
        IntStream.range(FIRST_SEED, FIRST_SEED + CASES)
            .mapToObj(seed -> anyCase(new SplittableRandom(seed))));
  }

  private static Case anyCase(SplittableRandom random) {
    double from = RATES[random.nextInt(RATES.length)];
    double to =
        random.nextInt(3) == 0
            ? from * (2 + random.nextInt(7))
            : RATES[random.nextInt(RATES.length)];
    double range =
        from == to || random.nextInt(6) == 0
            ? new double[] {1.001, 1.02, 1.5}[random.nextInt(3)]
            : 0;
    StringBuilder options = new StringBuilder(AnyOptions.tolerances(random));
    if (range == 0 && random.nextBoolean()) {
      options
          .append(" structure=")
          .append(Structure.values()[1 + random.nextInt(Structure.values().length - 1)]);
    }
    if (random.nextInt(4) == 0) {
      options.append(" phase=minimum");
    }
    return random.nextBoolean()
        ? new Case(from, to, options.toString(), range)
        : new Case(to, from, options.toString(), range);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void isMetOrRefusedWithARemedy(Case given) {
    Resampler resampler;
    tried++;
    try {
      resampler = given.open();
    } catch (IllegalArgumentException refusal) {
      refused++;
      assertThat(given.range > 0 || given.options.matches(".*(structure|minimum).*"))
          .as("auto has a plan of linear phase for every fixed ratio, and so for %s", given)
          .isTrue();
      assertThat(refusal)
          .hasMessageContainingAll(
              (int) given.from + "", (int) given.to + "", "use the structure auto");
      String remedy =
          given.range == 0
              ? " structure=auto phase=linear"
              : " phase=linear passband=0.95 attenuation=180";
      resampler = new Case(given.from, given.to, given.options + remedy, given.range).open();
      assertThat(resampler.plan().stages()).isNotEmpty();
      return;
    }
    for (double tone : worstTones(given, resampler.plan())) {
      play(given, resampler, tone);
    }
  }

  @AfterAll
  static void fewAreRefused() {
    System.out.println(refused + " of " + tried + " sets of options were refused");
    double expected = REFUSED_SHARE * tried;
    // Three standard deviations leave room for the luck of a seed.
    assertThat((double) refused).isLessThanOrEqualTo(expected + 3 * Math.sqrt(expected));
  }

  /** The default tolerances run in floats with little room, and these tones use the most of it. */
  @ParameterizedTest
  @ValueSource(strings = {"quality=high", "aliasing=none", "structure=low-delay", "phase=minimum"})
  void theDefaultsHoldWhereRoundingRepeats(String options) {
    double[] usual = {8000, 16_000, 22_050, 44_100, 48_000, 96_000};
    for (double from : usual) {
      for (double to : Arrays.stream(usual).filter(rate -> rate != from).toArray()) {
        Case given = new Case(from, to, options, 0);
        Resampler resampler = given.open();
        for (int tone = 0; tone <= from / to; tone++) {
          if (isPromised(resampler.plan(), tone, from / to)) {
            play(given, resampler, tone);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quality=high",
        "quality=fast",
        "quality=best aliasing=transition",
        "aliasing=none",
        "quality=fast aliasing=none",
        "structure=low-delay",
        "structure=two-stage-iir",
        "quality=fast structure=low-delay",
        "quality=fast structure=two-stage-iir"
      })
  void thePresetsHoldAtTheInputsNyquistFrequency(String options) {
    List<Integer> rates = new ArrayList<>(StoredDesigns.RATES);
    rates.addAll(List.of(36_800, 38_000, 40_000, 42_600, 44_101));
    for (double from : rates) {
      for (double to : rates) {
        if (from > to && from < 2.1 * to) {
          Case given = new Case(from, to, options, 0);
          Resampler resampler = given.open();
          if (isPromised(resampler.plan(), from / to, from / to)) {
            play(given, resampler, from / to);
          }
        }
      }
    }
  }

  /**
   * The tones with the most unwanted output or passband error, and those that can meet an alias.
   */
  private static List<Double> worstTones(Case given, Plan plan) {
    double top = given.from / Math.min(given.from, given.to);
    List<Double> tones = new ArrayList<>(List.of(0.0, plan.passband(), top));
    for (int whole = 1; whole <= Math.min(top, 12); whole++) {
      tones.add((double) whole);
    }
    List<Double> sweep = new ArrayList<>();
    ToneTracer tracer = new ToneTracer(plan, false);
    int points = (int) Math.max(20, Math.min(600, 1e7 / tracer.cost()));
    for (int i = 0; i < points; i++) {
      double crowded = Math.pow((double) i / points, 2);
      sweep.add(plan.passband() * (1 - crowded));
      sweep.add(plan.stopband() + (top - plan.stopband()) * crowded);
    }
    Map<Double, double[]> figures = new HashMap<>();
    sweep.removeIf(tone -> !isPromised(plan, tone, top));
    sweep.forEach(
        tone ->
            figures.put(tone, figures(given, tracer.trace(tone), tone <= plan.passband(), tone)));
    for (int figure = 0; figure < 2; figure++) {
      int index = figure;
      sweep.stream()
          .sorted(Comparator.comparingDouble(tone -> -figures.get(tone)[index]))
          .limit(2)
          .forEach(tones::add);
    }
    tones.removeIf(tone -> !isPromised(plan, tone, top));
    // At a whole odd ratio, the planner lets two paths to one frequency cancel. PaperTest has
    // those.
    if (given.isTextbook() && Math.max(top, given.to / given.from) % 2 != 1) {
      figures
          .values()
          .forEach(
              each ->
                  assertThat(decibels(each[0]))
                      .as("%s with %s", given, plan)
                      .isLessThan(-plan.attenuation()));
    }
    return tones;
  }

  private static boolean isPromised(Plan plan, double tone, double top) {
    boolean hasGaps =
        plan.stages().stream().anyMatch(stage -> stage.kind() == PlanStage.Kind.NTH_BAND_IIR);
    boolean inGap = hasGaps && Math.abs(Math.IEEEremainder(tone, 2)) > plan.passband();
    return tone <= plan.passband() || (tone >= plan.stopband() && tone <= top && top > 1 && !inGap);
  }

  /** The unwanted output, and the error of the wanted. */
  private static double[] figures(
      Case given, List<ToneTracer.Tone> output, boolean passes, double tone) {
    double[] figures = new double[2];
    for (ToneTracer.Tone part : output) {
      if (passes && part.image() == tone && part.gain() > 0.5) {
        figures[1] = Math.abs(part.gain() - 1);
      } else {
        figures[0] =
            given.isTextbook()
                ? Math.max(figures[0], part.gain())
                : Math.hypot(figures[0], part.gain());
      }
    }
    return figures;
  }

  private static void play(Case given, Resampler resampler, double tone) {
    Plan plan = resampler.plan();
    double low = Math.min(given.from, given.to);
    boolean rings =
        given.options.contains("minimum")
            || plan.stages().stream().anyMatch(stage -> !stage.branches().isEmpty());
    double settling = plan.delay() + (rings ? 100 / (1 - plan.passband()) : 10) / low;
    double[] input = new double[(int) (given.from * Math.max(4.1 * settling, 2 * MEASURED / low))];
    // A cosine, since that is the phase at which a tone and its own alias add up.
    double cycles = tone * low / 2 / given.from;
    Arrays.setAll(input, i -> Math.cos(Signals.phase(cycles, i)));
    double[] output = resampler.resample(input);
    double residual = Signals.level(output);
    if (tone <= plan.passband()) {
      Signals.Sine sine = Signals.fit(output, tone * low / 2 / given.to);
      residual = sine.residual();
      // Where images are bounded one by one, those that land on the tone are not part of its gain.
      double overlap = given.isTextbook() ? 20 * Math.pow(10, -plan.attenuation() / 20) : 0;
      assertThat(Math.abs(decibels(sine.level())))
          .as("gain at %s of %s with %s", tone, given, plan)
          .isLessThanOrEqualTo(plan.ripple() / 2 + overlap);
    }
    // Decimating by a whole ratio, a tone has only one alias.
    boolean oneAlias = given.from % given.to == 0 && tone % 1 != 0 && plan.doublePrecision();
    if (!given.isTextbook() || oneAlias) {
      assertThat(decibels(residual))
          .as("residual at %s of %s with %s", tone, given, plan)
          .isLessThan(-plan.attenuation());
    }
  }
}
