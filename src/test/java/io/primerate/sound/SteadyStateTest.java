package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.primerate.testing.Audio;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledIfSystemProperty(
    named = "primerate.kernels",
    matches = "vector",
    disabledReason = "the Vector API allocates until it is compiled")
class SteadyStateTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int READS = 100;
  private static final int ROUNDS = 10;

  @ParameterizedTest
  @CsvSource({
    "48000, 16000, 2, ''", "8000, 24000, 1, dither=shaped", "44100, 48000, 2, dither=tpdf",
    "44100, 44101, 2, ''", "48000, 16000, 2, quality=best", "48000, 8000, 3, structure=low-delay"
  })
  void aRunningStreamAllocatesNothing(int from, int to, int channels, String options)
      throws IOException {
    byte[] silence = new byte[4 * from / 50 * (ROUNDS + 1) * READS];
    AudioInputStream stream =
        Primerate.convert(s16(to, channels, options), Audio.stream(silence, s16(from, 2)));
    byte[] packet = new byte[2 * channels * (to / 50)];
    long allocated = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int read = 0; read < READS; read++) {
        stream.readNBytes(packet, 0, packet.length);
      }
      allocated = Math.min(allocated, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    // The quietest round: the JVM interns a class's strings on this thread when it compiles.
    assertThat(allocated).isZero();
  }
}
