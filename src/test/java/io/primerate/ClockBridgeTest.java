package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bridge between simulated clocks, and between real threads. */
class ClockBridgeTest {
  private static final double LATENCY = 0.06;
  private static final double PACKET = 0.02;
  private static final double HERTZ = 50;

  /** A writer of 20 ms packets of a tone, and a reader. Time is the reader's. */
  private static final class Simulation {
    private final ClockBridge bridge;
    private final Random random;
    private final double from;
    private final double to;
    private final float[] packet;
    private final float[] block;
    private final double jitter;
    private double speed;
    private double now;
    private double due = 0.0123;
    private double arrival = due;
    private double stalledUntil;
    private long blocks;

    /** What the output did since it was last asked. */
    private double largestJump;

    private double latencyError;
    private double ratioError;
    private float latest;

    Simulation(double from, double to, int blockFrames, double ppm, double jitter, long seed) {
      this.from = from;
      this.to = to;
      this.jitter = jitter;
      speed = 1 + ppm * 1e-6;
      random = new Random(seed);
      bridge =
          ClockBridge.create(
              from, to, 1, LATENCY, Audio.options("quality=fast"), () -> (long) (now * 1e9));
      packet = Signals.floats(Signals.tone(HERTZ / from, 0.5, (int) (PACKET * from)));
      block = new float[blockFrames];
    }

    void nextPacket() {
      due += PACKET / speed;
      arrival = Math.max(arrival, due + jitter * (2 * random.nextDouble() - 1));
    }

    void run(double seconds, boolean reads) {
      largestJump = 0;
      latencyError = 0;
      ratioError = 0;
      for (double end = now + seconds; now < end; blocks++) {
        double readAt = blocks * block.length / to;
        for (; Math.max(arrival, stalledUntil) <= readAt; nextPacket()) {
          now = Math.max(arrival, stalledUntil);
          bridge.write(packet, 0, packet.length);
        }
        now = readAt;
        if (reads) {
          read();
        }
      }
    }

    private void read() {
      bridge.read(block, 0, block.length);
      ratioError = Math.max(ratioError, Math.abs(bridge.ratio() * from * speed / to - 1) * 1e6);
      for (int i = 0; i < block.length; latest = block[i++]) {
        largestJump = Math.max(largestJump, Math.abs(block[i] - latest));
        if (latest < 0 && block[i] >= 0) {
          // Each packet is one cycle, so the tone's phase shows the true latency within a packet.
          double heardAt = now + (i - block[i] / (block[i] - latest)) / to;
          double error = Math.IEEEremainder(heardAt - due - LATENCY, PACKET / speed);
          latencyError =
              Math.max(
                  latencyError, Math.max(Math.abs(error), Math.abs(bridge.latency() - LATENCY)));
        }
      }
    }

    /** The steepest that the tone itself gets, plus the steepest that a fade does. */
    double smooth() {
      return 0.5 * (2 * Math.PI * HERTZ + 1.2 / 0.002) / to;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8000, 8000, 80, 500, 0.01, 5",
    "8000, 16000, 160, -500, 0.01, 5",
    "16000, 8000, 64, 37, 0.01, 5",
    "8000, 8000, 80, 0, 0.01, 5",
    "8000, 8000, 80, 500, 0, 1",
    "8000, 11025, 128, -500, 0, 1",
    "8000, 8000, 160, 0.7, 0, 1"
  })
  void holdsTheLatencyAndFindsTheRatioForAnHour(
      int from, int to, int block, double ppm, double jitter, double tolerance) {
    Simulation simulation = new Simulation(from, to, block, ppm, jitter, block);
    simulation.run(jitter == 0 ? 60 : 300, true);
    simulation.run(3600 - simulation.now, true);

    assertThat(simulation.bridge.underruns()).isZero();
    assertThat(simulation.bridge.overruns()).isZero();
    assertThat(simulation.latencyError).isLessThan(0.001);
    assertThat(simulation.ratioError).isLessThan(tolerance);
    assertThat(simulation.bridge.driftPpm()).isCloseTo(ppm, within(tolerance));
    assertThat(simulation.largestJump).isLessThan(0.51 * 2 * Math.PI * HERTZ / to);
  }

  @ParameterizedTest
  @CsvSource({
    "stall, 1, 0",
    "stall and burst, 1, 1",
    "burst, 0, 1",
    "reader's stall, 0, 1",
    "reader's long stall, 0, 1",
    "lost packet, 0, 0",
    "new drift, 0, 0"
  })
  void fadesCountsAndRecovers(String event, int underruns, int overruns) {
    Simulation simulation = new Simulation(8000, 8000, 80, 200, 0.005, 1);
    simulation.run(200, true);
    switch (event) {
      case "stall" -> simulation.due += 0.5;
      case "stall and burst" -> simulation.stalledUntil = simulation.now + 0.5;
      case "burst" -> simulation.due -= 0.3;
      case "reader's stall" -> simulation.run(0.3, false);
      case "reader's long stall" -> simulation.run(5, false);
      case "lost packet" -> simulation.due += PACKET;
      default -> simulation.speed -= 300e-6;
    }
    simulation.run(2, true);
    assertThat(simulation.largestJump).isLessThan(simulation.smooth());
    simulation.run(400, true);
    simulation.run(60, true);
    assertThat(simulation.bridge.underruns()).isEqualTo(underruns);
    assertThat(simulation.bridge.overruns()).isEqualTo(overruns);
    assertThat(simulation.latencyError).isLessThan(0.001);
    assertThat(simulation.ratioError).isLessThan(5);
  }

  @ParameterizedTest
  @CsvSource({"44100, 48000, ''", "48000, 16000, dither=shaped", "48000, 48000, quality=best"})
  @DisabledIfSystemProperty(
      named = "primerate.kernels",
      matches = "vector",
      disabledReason = "the Vector API allocates until it is compiled")
  void theReaderAllocatesNothingFromItsFirstRead(int from, int to, String options) {
    long[] now = {0};
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    short[] packet = new short[2 * from / 50];
    short[] block = new short[2 * to / 50];
    long least = Long.MAX_VALUE;
    // The quietest bridge: loading and compiling classes allocates on this thread too.
    for (int round = 0; round < 5; round++) {
      ClockBridge bridge =
          ClockBridge.create(from, to, 2, 0.3, Audio.options(options), () -> now[0]);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 200; i++, now[0] += 20_000_000) {
        bridge.write(packet, 0, i / 50 == 2 ? 0 : from / 50);
        bridge.read(block, 0, to / 50);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(bridge.underruns()).isOne();
    }
    assertThat(least).isZero();
  }

  /** On a busy machine the audio may run out, but what comes is always whole and in order. */
  @Test
  @Timeout(60)
  void carriesAudioBetweenRealThreads() throws InterruptedException {
    ClockBridge bridge = ClockBridge.create(48_000, 44_100, 2, 0.25);
    float[] packet = new float[2 * 960];
    for (int i = 0; i < packet.length; i++) {
      packet[i] = (float) Math.sin(2 * Math.PI * (i / 2) / 960) * (i % 2 == 0 ? 0.5f : -0.5f);
    }
    long start = System.nanoTime();
    Thread writer =
        new Thread(
            () -> {
              for (int n = 0; n < 100; n++) {
                LockSupport.parkNanos(start + n * 20_000_000L - System.nanoTime());
                bridge.write(packet, 0, 960);
              }
            });
    writer.start();
    float[] output = new float[2 * 441 * 200];
    for (int n = 0; n < 200; n++) {
      LockSupport.parkNanos(start + n * 10_000_000L - System.nanoTime());
      bridge.read(output, 2 * 441 * n, 441);
    }
    writer.join();
    double energy = 0;
    for (int i = 2; i < output.length; i += 2) {
      assertThat(output[i + 1] + output[i]).isZero();
      assertThat(Math.abs(output[i] - output[i - 2])).isLessThan(0.012f);
      energy += output[i] * output[i] / 44_100;
    }
    assertThat(energy).isBetween(0.01, 0.25);
  }

  @Test
  void refusesALatencyThatCannotBeHeld() {
    for (double latency : new double[] {0, 0.001, 61, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ClockBridge.create(48_000, 48_000, 1, latency))
          .withMessageContaining("the latency must be from");
    }
  }
}
