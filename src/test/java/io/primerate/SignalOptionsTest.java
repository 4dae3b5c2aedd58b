package io.primerate;

import static io.primerate.testing.Audio.options;
import static io.primerate.testing.Signals.decibels;
import static io.primerate.testing.Signals.largestDifference;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that change the signal: gain, mix, edges, phase and delay. */
class SignalOptionsTest {
  @Test
  void gainComesBeforeRoundingAndSoPreventsClipping() {
    short[] square = new short[4000];
    for (int i = 0; i < square.length; i++) {
      square[i] = i / 20 % 2 == 0 ? Short.MAX_VALUE : Short.MIN_VALUE;
    }
    Resampler loud = Resampler.create(44_100, 48_000, 1);
    Resampler guarded =
        Resampler.create(44_100, 48_000, 1, ResamplerOptions.defaults().withGain(-3));
    loud.resample(square);
    short[] quieter = guarded.resample(square);
    assertThat(loud.clippedSamples()).isPositive();
    assertThat(guarded.clippedSamples()).isZero();

    double[] exact =
        loud.resample(IntStream.range(0, square.length).mapToDouble(i -> square[i]).toArray());
    for (int i = 0; i < exact.length; i++) {
      assertThat((double) quieter[i]).isCloseTo(exact[i] * Math.pow(10, -3 / 20.0), within(0.52));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0,1", "1,-1", "1,0,0.7;0,1,0.7", "1;0;-0.5", "0,1;1,0", "1,0;0,1;0.5,0.5"})
  void aMixIsItsMatrix(String matrix) {
    double[][] rows =
        Arrays.stream(matrix.split(";"))
            .map(row -> Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    int inputs = rows[0].length;
    double[] input = Signals.noise(1, 3000 * inputs);
    ResamplerOptions mixed = ResamplerOptions.defaults().withMix(rows).withGain(6);
    assertThat(mixed).isEqualTo(options("gain=6 mix=" + matrix));

    double[] output = Resampler.create(48_000, 16_000, inputs, mixed).resample(input);
    double[] apart = Resampler.create(48_000, 16_000, inputs).resample(input);
    double[] expected = new double[1000 * rows.length];
    Arrays.setAll(
        expected,
        i ->
            Math.pow(10, 0.3)
                * IntStream.range(0, inputs)
                    .mapToDouble(
                        k -> rows[i % rows.length][k] * apart[i / rows.length * inputs + k])
                    .sum());
    assertThat(largestDifference(output, expected)).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,0;1", "1,x", "NaN,1", "1,", "1;;1", "1,0,0", "1e9,0"})
  void aWrongMixIsRefusedByName(String matrix) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Resampler.create(2, 1, 2, options("mix=" + matrix)))
        .withMessageContaining("primerate.mix");
  }

  @ParameterizedTest
  @CsvSource({
    "48000, 16000, ''",
    "16000, 48000, ''",
    "44100, 48000, quality=best",
    "192000, 8000, quality=best",
    "48001, 16000, ''",
    "48000, 16000, structure=low-delay",
    "48000, 44100, structure=low-delay",
    "48000, 44100, structure=two-stage-iir",
    "8000, 48000, structure=two-stage-iir",
    "48000, 16000, structure=nth-band-iir",
    "48000, 44100, phase=minimum",
    "4096, 1, ''",
    "5, 5, ''"
  })
  void extendedEdgesAreTheSignalHeld(int from, int to, String more) {
    Resampler extended = Resampler.create(from, to, 2, options("edges=extend " + more));
    for (int frames : new int[] {1, 2, 1000}) {
      double[] constant = new double[2 * frames];
      Arrays.setAll(constant, i -> i % 2 == 0 ? 0.8 : -0.3);
      double[] output = extended.resample(constant);
      assertThat(output).hasSize(2 * (int) (((long) frames * to + from - 1) / from));
      for (int i = 0; i < output.length; i++) {
        assertThat(output[i]).isCloseTo(constant[i % 2], within(1e-4));
      }
    }

    // A whole second on either side is a whole number of frames at both rates.
    int padding = from < 8000 ? 100 * from : from;
    double[] noise = Signals.noise(1, 2 * 5000);
    double[] padded = new double[noise.length + 4 * padding];
    Arrays.setAll(padded, i -> noise[2 * Math.max(0, Math.min(4999, i / 2 - padding)) + i % 2]);
    double[] output = extended.resample(noise);
    int start = (int) (2L * padding * to / from);
    double[] expected = Resampler.create(from, to, 2, options(more)).resample(padded);
    assertThat(
            largestDifference(output, Arrays.copyOfRange(expected, start, start + output.length)))
        .isLessThan(3e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "16000, 48000, ''",
    "16000, 48000, aliasing=none",
    "44100, 48000, quality=best",
    "48000, 16000, aliasing=none"
  })
  void minimumPhaseKeepsTheMagnitudeAndDoesNotRingBefore(int from, int to, String more) {
    Resampler minimum = Resampler.create(from, to, 1, options("phase=minimum " + more));
    Resampler linear = Resampler.create(from, to, 1, options(more));
    double low = Math.min(from, to);
    for (double tone : new double[] {0.1, 0.6, 0.9}) {
      Signals.Sine sine =
          Signals.fit(
              minimum.resample(Signals.tone(tone * low / 2 / from, 1, 20_000)),
              tone * low / 2 / to);
      assertThat(Math.abs(decibels(sine.level()))).isLessThan(minimum.plan().ripple() / 2);
      assertThat(decibels(sine.residual())).isLessThan(-minimum.plan().attenuation());
    }

    double[] click = new double[6000];
    click[3000] = 1;
    int before = (int) (3000.0 * to / from - 9 * to / low);
    assertThat(
            largestDifference(Arrays.copyOf(minimum.resample(click), before), new double[before]))
        .isLessThan(1e-6);
    assertThat(largestDifference(Arrays.copyOf(linear.resample(click), before), new double[before]))
        .isGreaterThan(1e-3);
  }

  @Test
  void minimumPhaseIsUnderAMillisecondLate() {
    Resampler resampler =
        Resampler.create(48_000, 16_000, 1, options("phase=minimum aliasing=none"));
    double[] phases = new double[2];
    Arrays.setAll(
        phases,
        k ->
            Signals.fit(
                    resampler.resample(Signals.tone((990 + 20 * k) / 48_000.0, 1, 9000)),
                    (990 + 20 * k) / 16_000.0)
                .phase());
    resampler.reset();
    double waited = (resampler.inputFramesFor(1) - 1) / 48_000.0;
    double measured = waited + (phases[0] - phases[1]) / (2 * Math.PI * 20);
    assertThat(measured).isLessThan(0.001).isCloseTo(resampler.delay(), within(2e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "48000, 16000, ''",
    "8000, 24000, ''",
    "44100, 48000, ''",
    "48000, 44100, edges=extend",
    "44100, 16000, quality=best",
    "16000, 48000, structure=low-delay",
    "48000, 8000, phase=minimum",
    "44100, 44150, ''",
    "8000, 8000, ''"
  })
  void withTheDelayAsSilenceEqualPacketsGiveEqualPackets(int from, int to, String more) {
    Resampler resampler = Resampler.create(from, to, 1, options("delay=silence " + more));
    int lead = (int) Math.round(-resampler.inputPosition() * to / from);
    double[] input = Signals.noise(1, from);
    double[] output = new double[to + lead];
    for (int packet = 0; packet < 50; packet++) {
      assertThat(resampler.inputFramesFor(to / 50)).isLessThanOrEqualTo(from / 50);
      resampler.push(input, packet * from / 50, from / 50);
      assertThat(resampler.pull(output, packet * to / 50, to / 50 + lead)).isEqualTo(to / 50);
    }
    resampler.flush();
    assertThat(resampler.pendingFrames()).isEqualTo(lead);
    assertThat(resampler.pull(output, to, lead)).isEqualTo(lead);

    assertThat(lead).isLessThanOrEqualTo((int) (resampler.delay() * to) + 2 + to / from);
    double[] expected = new double[to + lead];
    System.arraycopy(
        Resampler.create(from, to, 1, options(more)).resample(input), 0, expected, lead, to);
    assertThat(output).isEqualTo(expected);
  }

  @Test
  void blocksAreLongWhereAskedForAndForBestAtAFixedRatio() {
    assertThat(delayInFrames("aliasing=none")).isLessThan(85);
    assertThat(delayInFrames("aliasing=none blocks=long")).isBetween(25_000.0, 30_000.0);
    assertThat(delayInFrames("blocks=long")).isEqualTo(delayInFrames(""));
    assertThat(delayInFrames("quality=best")).isBetween(10_000.0, 15_000.0);
    assertThat(delayInFrames("quality=best blocks=short")).isLessThan(3400);
    Resampler live = Resampler.variable(16_000, 48_000, 1, options("quality=best"), 2.99, 3.01);
    assertThat(live.delay() * 16_000).isLessThan(3400);
  }

  @ParameterizedTest
  @CsvSource({
    "quality=best, FFT_LOW_PASS",
    "aliasing=none blocks=long, FFT_LOW_PASS",
    "quality=best blocks=short, POLYPHASE FFT_LOW_PASS",
    "quality=best structure=two-stage-fir, POLYPHASE FFT_LOW_PASS",
    "quality=fast aliasing=none blocks=long, POLYPHASE POLYPHASE"
  })
  void oneFftDoesARatioOfThreeInLongBlocks(String options, String kinds) {
    assertThat(Resampler.create(48_000, 16_000, 1, options(options)).plan().stages())
        .extracting(stage -> stage.kind().name())
        .containsExactly(kinds.split(" "));
  }

  private static double delayInFrames(String options) {
    return Resampler.create(48_000, 16_000, 1, options(options)).delay() * 16_000;
  }

  @Test
  void optionsAreSerialisedByTheirProperties() throws IOException, ClassNotFoundException {
    ResamplerOptions options =
        options(
            "quality=best gain=-0.1 mix=0,1 edges=extend phase=minimum delay=silence ripple=1e-7");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(options);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(options);

    byte[] damaged =
        bytes
            .toString(StandardCharsets.ISO_8859_1)
            .replace("best", "bust")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> new ObjectInputStream(new ByteArrayInputStream(damaged)).readObject())
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("primerate.quality");
  }
}
