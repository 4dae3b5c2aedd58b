package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.PcmFormat;
import io.primerate.Playout;
import io.primerate.Resampler;
import io.primerate.testing.Programs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A push that runs out of memory leaves the stream unchanged, or the stream refuses to go on. */
class OutOfMemoryIT {
  private static final int CHANNELS = 4;
  private static final int PACKET = 1000;

  /** Pushes with less and less free memory, and prints what each failure has led to. */
  static final class Job {
    private Job() {}

    public static void main(String[] args) {
      int rate = Integer.parseInt(args[0]);
      float[] noise = new float[CHANNELS * 500_000];
      Random random = new Random(1);
      for (int i = 0; i < noise.length; i++) {
        noise[i] = random.nextFloat() - 0.5f;
      }
      float[] expected = finish(started(rate, noise), noise);
      for (int freeKilobytes = 9000; freeKilobytes > 0; freeKilobytes = freeKilobytes * 3 / 4 - 9) {
        Resampler resampler = started(rate, noise);
        if (pushFails(resampler, noise, freeKilobytes)) {
          try {
            System.out.println(
                Arrays.equals(finish(resampler, noise), expected) ? "same" : "wrong");
          } catch (IllegalStateException refusal) {
            resampler.reset();
            resampler.push(noise, 0, PACKET);
            System.out.println(
                Arrays.equals(finish(resampler, noise), expected) ? "refused" : "wrong");
          }
        }
      }
    }

    private static Resampler started(int rate, float[] noise) {
      Resampler resampler = Resampler.create(44_100, rate, CHANNELS);
      resampler.push(noise, 0, PACKET);
      return resampler;
    }

    private static boolean pushFails(Resampler resampler, float[] noise, int freeKilobytes) {
      List<byte[]> ballast = new ArrayList<>(100_000);
      try {
        while (ballast.size() < 100_000) {
          ballast.add(new byte[1000]);
        }
      } catch (OutOfMemoryError full) {
        for (int i = 0; i < freeKilobytes; i++) {
          ballast.set(i, null);
        }
      }
      try {
        resampler.push(noise, 0, noise.length / CHANNELS);
        return ballast.isEmpty();
      } catch (OutOfMemoryError e) {
        return true;
      }
    }

    private static float[] finish(Resampler resampler, float[] noise) {
      resampler.push(noise, CHANNELS * PACKET, PACKET);
      resampler.flush();
      float[] out = new float[CHANNELS * (int) resampler.available()];
      resampler.pull(out, 0, out.length / CHANNELS);
      return out;
    }
  }

  /** Writes more than the heap can queue, and prints what later writes lead to. */
  static final class Burst {
    private Burst() {}

    public static void main(String[] args) {
      Playout playout =
          Playout.create(
              PcmFormat.of(8000, 1, PcmFormat.Encoding.ULAW, 8),
              PcmFormat.of(48_000, 2, PcmFormat.Encoding.SIGNED, 16));
      byte[] burst = new byte[8000 * 500];
      byte[][] reserve = {new byte[1 << 20]};
      try {
        playout.write(burst, 0, burst.length);
      } catch (OutOfMemoryError e) {
        reserve[0] = null;
      }
      try {
        playout.write(burst, 0, 8000);
      } catch (IllegalStateException refusal) {
        playout.clear();
        playout.write(burst, 0, 8000);
        playout.endUtterance();
        System.out.print("refused, and then queued " + playout.queuedSeconds());
      }
    }
  }

  @Test
  void aPlayoutRefusesWritesUntilItIsCleared() {
    String classPath = Jars.path(Jars.ALL, Jars.TESTS);
    assertThat(
            Programs.run(
                    JAVA, "-Xmx32m", "-XX:+UseSerialGC", "-cp", classPath, Burst.class.getName())
                .succeeded()
                .text())
        .isEqualTo("refused, and then queued 1.0");
  }

  @ParameterizedTest
  @ValueSource(ints = {48_000, 16_000})
  void noWrongAudioFollows(int rate) {
    String classPath = Jars.path(Jars.ALL, Jars.TESTS);
    List<String> outcomes =
        Programs.run(
                JAVA, "-Xmx32m", "-XX:+UseSerialGC", "-cp", classPath, Job.class.getName(), rate)
            .succeeded()
            .text()
            .lines()
            .toList();
    assertThat(outcomes).contains("same").isSubsetOf("same", "refused");
  }
}
