package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.primerate.ByteResampler;
import io.primerate.ClockBridge;
import io.primerate.PcmFormat;
import io.primerate.Quality;
import io.primerate.ResamplerOptions;
import io.primerate.testing.Programs;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The real change-over from plain to vector kernels, in JVMs of its own. Its time goes into loading
 * classes, at up to 0.2 ms each, so these tests count those and read no clock.
 */
class ChangeOverIT {
  private static final String FLAG = "--add-modules=jdk.incubator.vector";
  private static final String CLASS_PATH = Jars.path(Jars.TESTS, Jars.ALL);

  /** Converts packets, and prints a checksum, the most classes that one loaded, and their sum. */
  static final class Packets {
    private static final ClassLoadingMXBean CLASSES = ManagementFactory.getClassLoadingMXBean();

    private Packets() {}

    public static void main(String[] args) {
      ByteResampler resampler =
          ByteResampler.create(
              PcmFormat.of(44_100, 2, PcmFormat.Encoding.SIGNED, 16),
              PcmFormat.of(48_000, 2, PcmFormat.Encoding.SIGNED, 16),
              ResamplerOptions.defaults().withQuality(Quality.valueOf(args[0])));
      byte[] packet = new byte[4 * 882];
      Random random = new Random(1);
      for (int i = 0; i < packet.length; i++) {
        packet[i] = (byte) random.nextInt(64);
      }
      byte[] out = new byte[1 << 16];
      CRC32 checksum = new CRC32();
      long most = 0;
      long sum = 0;
      for (int call = 0; call < 200_000; call++) {
        long before = CLASSES.getTotalLoadedClassCount();
        resampler.push(packet, 0, packet.length);
        checksum.update(out, 0, resampler.pull(out, 0, out.length));
        long loaded = call < 100 ? 0 : CLASSES.getTotalLoadedClassCount() - before;
        most = Math.max(most, loaded);
        sum += loaded;
      }
      System.out.print(checksum.getValue() + " " + most + " " + sum);
    }
  }

  /** Reads hours from a bridge, and prints the classes that were loaded meanwhile. */
  static final class Bridge {
    private static final ClassLoadingMXBean CLASSES = ManagementFactory.getClassLoadingMXBean();

    private Bridge() {}

    public static void main(String[] args) {
      long[] now = {0};
      ClockBridge bridge =
          ClockBridge.create(44_100, 48_000, 2, 0.06, ResamplerOptions.defaults(), () -> now[0]);
      short[] samples = new short[2 * 960];
      long before = 0;
      for (int call = 0; call < 200_000; call++, now[0] += 20_000_000) {
        before = call == 100 ? CLASSES.getTotalLoadedClassCount() : before;
        bridge.write(samples, 0, 882);
        bridge.read(samples, 0, 960);
      }
      System.out.print(CLASSES.getTotalLoadedClassCount() - before);
    }
  }

  private static long[] run(String flag, Class<?> program, String argument) {
    String text =
        Programs.run(JAVA, flag, "-cp", CLASS_PATH, program.getName(), argument).succeeded().text();
    return Arrays.stream(text.split(" ")).mapToLong(Long::parseLong).toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"HIGH", "BEST"})
  void itIsSpreadOverManyCallsAndChangesNoBit(String quality) {
    String kernels =
        Programs.run(JAVA, FLAG, "-cp", CLASS_PATH, Probe.class.getName()).succeeded().text();
    assumeTrue(kernels.contains("kernels: vector"), kernels);
    long[] changing = run(FLAG, Packets.class, quality);
    assertThat(changing[0]).isEqualTo(run("", Packets.class, quality)[0]);
    assertThat(changing[1]).as("classes loaded in one call").isLessThan(50);
    assertThat(changing[2]).as("classes loaded in all").isGreaterThan(250);
  }

  @Test
  void itNeverHappensOnTheReaderOfABridge() {
    assertThat(run(FLAG, Bridge.class, "")[0]).isLessThan(5);
  }
}
