package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.primerate.Resampler;
import io.primerate.sound.PacketConverter;
import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What calls and streams take of the heap, each measured in a JVM of its own. */
class MemoryIT {
  private static final int SONG = 2 * 300 * 44_100;
  private static final double CONSTANT = 8e6;

  /** Prints the figures of the job in its argument. */
  static final class Job {
    private Job() {}

    private static long allocated() {
      return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    private static long used() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    public static void main(String[] args) throws Exception {
      if (args[0].endsWith("threads")) {
        System.out.println(heapOfAStream(args[0].startsWith("virtual")));
        return;
      }
      int rate = Integer.parseInt(args[1]);
      Resampler resampler = Resampler.create(44_100, rate, 2);
      PacketConverter packets = PacketConverter.between(Audio.s16(44_100, 2), Audio.s16(rate, 2));
      float[] song = new float[args[0].contains("packet") ? 0 : SONG];
      byte[] packet = new byte[args[0].contains("packet") ? SONG : 0];
      long held = used();
      long before = allocated();
      switch (args[0]) {
        case "resample" -> resampler.resample(song);
        case "loop" -> resampler.resampleLoop(song);
        case "packet" -> packets.convert(packet);
        case "push" -> resampler.push(song, 0, SONG / 2);
        default -> packets.push(packet, 0, SONG);
      }
      System.out.println(allocated() - before);
      resampler.reset();
      packets.reset();
      System.out.println(used() - held);
      Reference.reachabilityFence(List.of(resampler, packets, song, packet));
    }

    /** Streams that have each read on a waiting thread of their own, or else all on this one. */
    private static long heapOfAStream(boolean ownThreads) throws Exception {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      ThreadFactory threads =
          (ThreadFactory)
              Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
      List<Resampler> streams = new ArrayList<>();
      CountDownLatch done = new CountDownLatch(2000);
      long before = used();
      for (int i = 0; i < 2000; i++) {
        Resampler stream = Resampler.create(48_000, 16_000, 1);
        streams.add(stream);
        Runnable call =
            () -> {
              for (int packet = 0; packet < 10; packet++) {
                stream.push(new short[960], 0, 960);
                stream.pull(new short[320], 0, 320);
              }
              done.countDown();
            };
        if (ownThreads) {
          threads
              .newThread(
                  () -> {
                    call.run();
                    LockSupport.park();
                  })
              .start();
        } else {
          call.run();
          threads.newThread(LockSupport::park).start();
        }
      }
      done.await();
      long each = (used() - before) / streams.size();
      Reference.reachabilityFence(streams);
      return each;
    }
  }

  private static double[] run(String heap, Object... job) {
    return Programs.run(
            JAVA, heap, "-cp", Jars.path(Jars.ALL, Jars.TESTS), Job.class.getName(), List.of(job))
        .succeeded()
        .text()
        .lines()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"resample, 48000, 4", "resample, 16000, 4", "loop, 48000, 4", "packet, 48000, 1"})
  void aWholeSongNeedsItsInputItsOutputAndAConstant(String job, int rate, int bytes) {
    assertThat(run("-Xmx256m", job, rate)[0])
        .isLessThan((double) bytes * SONG * rate / 44_100 + CONSTANT);
  }

  @ParameterizedTest
  @CsvSource({"push, 48000, 4", "push, 16000, 4", "push-packet, 48000, 2", "push-packet, 32000, 2"})
  void oneHugePushCostsLittleMoreThanItsSamplesUntilAReset(String job, int rate, int bytes) {
    double[] figures = run("-Xmx512m", job, rate);
    assertThat(figures[0]).isLessThan(1.1 * bytes * SONG + CONSTANT);
    assertThat(figures[1]).isLessThan(CONSTANT);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aVirtualThreadHoldsNoScratchMemory() {
    assertThat(run("-Xmx512m", "virtual-threads")[0])
        .isLessThan(1.1 * run("-Xmx512m", "threads")[0]);
  }
}
