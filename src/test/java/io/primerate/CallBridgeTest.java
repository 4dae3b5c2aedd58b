package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.PcmFormat.Encoding;
import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bridge that listens to a telephone line, on simulated clocks. */
class CallBridgeTest {
  private static final PcmFormat LINE = PcmFormat.of(8000, 1, Encoding.ULAW, 8);
  private static final PcmFormat CARD = PcmFormat.of(16_000, 1, Encoding.SIGNED, 16);
  private static final double PACKET = 0.02;

  private double now;

  /** One cycle of 50 Hz that starts at its peak, so that a gap would be a step. */
  private static byte[] packet() {
    double[] cycle = new double[160];
    Arrays.setAll(cycle, i -> 0.25 * Math.cos(2 * Math.PI * i / 160));
    ByteResampler coder = ByteResampler.create(PcmFormat.of(8000, 1, Encoding.SIGNED, 16), LINE);
    coder.push(Audio.s16Bytes(cycle), 0, 320);
    byte[] packet = new byte[160];
    coder.pull(packet, 0, 160);
    return packet;
  }

  /** With {@code late}, a loss is only noticed when the next packet comes. */
  @ParameterizedTest
  @CsvSource({"true, 120, quality=fast", "false, -300, structure=low-delay"})
  void anHourWithThreePerCentLostHasNoUnderrunAndTheTrueDrift(
      boolean late, double ppm, String options) {
    ClockBridge bridge =
        ClockBridge.create(LINE, CARD, 0.06, Audio.options(options), () -> (long) (now * 1e9));
    Random random = new Random(1);
    byte[] packet = packet();
    ByteBuffer block = ByteBuffer.allocateDirect(320).order(ByteOrder.LITTLE_ENDIAN);
    double due = 0;
    double arrival = 0;
    int unreported = 0;
    double latest = 0;
    double largestStep = 0;
    double energy = 0;
    for (int read = 0; read < 360_000; read++) {
      while (arrival <= read * 0.01) {
        now = arrival;
        boolean lost = random.nextDouble() < 0.03;
        unreported += lost ? 160 : 0;
        if (!late || !lost) {
          bridge.reportLoss(unreported);
          unreported = 0;
        }
        bridge.write(packet, 0, lost ? 0 : packet.length);
        due += PACKET / (1 + ppm * 1e-6);
        arrival = Math.max(arrival, due + 0.01 * (2 * random.nextDouble() - 1));
      }
      now = read * 0.01;
      bridge.read(block.clear());
      for (block.flip(); block.hasRemaining(); ) {
        double sample = block.getShort() / 32_768.0;
        largestStep = Math.max(largestStep, Math.abs(sample - latest));
        energy += sample * sample;
        latest = sample;
      }
    }
    assertThat(bridge.underruns()).isZero();
    assertThat(bridge.overruns()).isZero();
    assertThat(bridge.driftPpm()).isCloseTo(ppm, within(5.0));
    assertThat(bridge.latency()).isCloseTo(0.06, within(0.002));
    assertThat(largestStep).isLessThan(0.025);
    assertThat(energy / 3600 / 16_000 / (0.25 * 0.25 / 2)).isBetween(0.95, 0.99);
  }

  @Test
  void bytesInAnyPiecesGiveWhatSamplesDo() {
    PcmFormat wide = PcmFormat.of(8000, 2, Encoding.SIGNED, 16).withOrder(ByteOrder.BIG_ENDIAN);
    ClockBridge ofBytes =
        ClockBridge.create(
            wide,
            PcmFormat.of(16_000, 2, Encoding.SIGNED, 16),
            0.1,
            ResamplerOptions.defaults(),
            () -> 0);
    ClockBridge ofSamples =
        ClockBridge.create(8000, 16_000, 2, 0.1, ResamplerOptions.defaults(), () -> 0);
    short[] samples = Signals.shorts(Signals.noise(1, 2 * 700));
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length);
    bytes.asShortBuffer().put(samples);
    ofBytes.write(bytes.array(), 0, 3);
    ofBytes.write(bytes.position(3));
    ofSamples.write(samples, 0, 700);

    short[] expected = new short[2 * 1600];
    ofSamples.read(expected, 0, 1600);
    byte[] actual = new byte[2 * expected.length];
    ofBytes.read(actual, 0, actual.length);
    assertThat(ByteBuffer.wrap(actual).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer())
        .isEqualTo(ShortBuffer.wrap(expected));
    assertThat(expected[expected.length - 1]).isNotZero();
  }

  @ParameterizedTest
  @CsvSource({"8000, 16000", "8000, 8000", "48000, 16000", "44100, 8000", "44100, 48000"})
  void lowDelayIsCleanAndQuickAtAVaryingRatio(double from, double to) {
    double lower = Math.min(from, to);
    double ratio = to / from * 1.003;
    for (double hertz : new double[] {0.05 * lower, 0.3 * lower, 0.45 * lower, 0.55 * lower}) {
      Resampler resampler =
          Resampler.variable(
              from, to, 1, Audio.options("structure=low-delay"), ratio / 1.008, ratio * 1.002);
      assertThat(resampler.delay() * lower).isLessThan(20);
      resampler.setRatio(ratio, 0);
      resampler.push(Signals.tone(hertz / from, 1, (int) from), 0, (int) from);
      double[] out = new double[(int) (0.9 * to)];
      resampler.pull(out, 0, out.length);
      double[] settled = Arrays.copyOfRange(out, out.length / 2, out.length);
      if (hertz < lower / 2) {
        Signals.Sine sine = Signals.fit(settled, hertz / from / ratio);
        assertThat(Signals.decibels(sine.level())).isCloseTo(0, within(0.001));
        assertThat(Signals.decibels(sine.residual())).isLessThan(-133);
      } else if (hertz < from / 2) {
        assertThat(Signals.decibels(Signals.level(settled))).isLessThan(-133);
      }
    }
  }
}
