package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import com.sun.management.ThreadMXBean;
import io.primerate.sound.Primerate;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** What a stream costs besides its filtering: opening, memory, allocation, and how time scales. */
public final class Costs {
  private static final String[] RATES = {
    "48000:16000",
    "16000:48000",
    "8000:24000",
    "48000:8000",
    "44100:48000",
    "48000:44100",
    "44100:16000",
    "192000:44100"
  };

  private interface Task {
    void run() throws IOException;
  }

  private Costs() {}

  /** Prints the figures for the kernels of this JVM. */
  public static void main(String[] args) throws IOException {
    print("%-14s %8s %18s %14s", "", "open, us", "KB, float and s16", "bytes a read");
    for (String rates : RATES) {
      Work work = Work.parse(rates + ":f32:" + Integer.parseInt(rates.split(":")[1]) / 50);
      double allocated = allocatedPerRead(work);
      print(
          "%-14s %8.1f %11.0f %6.0f %14.3f",
          rates, openingNanos(work) / 1000, held(work, false), held(work, true), allocated);
    }
    double base = secondsFor(480_000, 2);
    print("10 x the length: %.1f x the time", secondsFor(4_800_000, 2) / base);
    print(
        "10 x the channels: %.1f x from 1, %.1f x from 2, %.1f x from 20",
        secondsFor(480_000, 10) / secondsFor(480_000, 1),
        secondsFor(480_000, 20) / base,
        secondsFor(480_000, 200) / secondsFor(480_000, 20));
  }

  private static double bestNanos(int rounds, int calls, Task task) throws IOException {
    double best = Double.MAX_VALUE;
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      for (int call = 0; call < calls; call++) {
        task.run();
      }
      best = Math.min(best, (System.nanoTime() - start) / (double) calls);
    }
    return best;
  }

  private static double openingNanos(Work work) throws IOException {
    AudioFormat target = work.targetFormat(Map.of());
    AudioInputStream source = work.source();
    return bestNanos(40, 2000, () -> Primerate.convert(target, source));
  }

  private static double allocatedPerRead(Work work) throws IOException {
    AudioInputStream stream = Primerate.convert(work.targetFormat(Map.of()), work.source());
    byte[] packet = work.buffer();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Task read = () -> stream.read(packet);
    bestNanos(10, 20_000, read);
    long before = threads.getCurrentThreadAllocatedBytes();
    bestNanos(1, 100_000, read);
    return (threads.getCurrentThreadAllocatedBytes() - before) / 100_000.0;
  }

  /** Kilobytes that each of many mono streams keeps alive. */
  private static double held(Work work, boolean shorts) throws IOException {
    AudioFormat from = shorts ? s16(work.from(), 1) : work.sourceFormat();
    AudioFormat to = shorts ? s16(work.to(), 1) : work.targetFormat(Map.of());
    InputStream silence = new Work.Endless(new byte[4096]);
    List<AudioInputStream> streams = new ArrayList<>();
    byte[] packet = new byte[work.readFrames() * to.getFrameSize()];
    long before = usedBytes();
    for (int i = 0; i < 500; i++) {
      streams.add(
          Primerate.convert(to, new AudioInputStream(silence, from, AudioSystem.NOT_SPECIFIED)));
      for (int read = 0; read < 50; read++) {
        streams.get(i).read(packet);
      }
    }
    double each = (usedBytes() - before) / 1024.0 / streams.size();
    Reference.reachabilityFence(streams);
    return each;
  }

  static long usedBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static double secondsFor(int frames, int channels) throws IOException {
    InputStream noise = new Work.Endless(Work.noise(Short.SIZE, 2));
    byte[] buffer = new byte[4096 * 2 * channels];
    return bestNanos(
            channels > 20 ? 5 : 40,
            1,
            () -> {
              AudioInputStream stream =
                  Primerate.convert(
                      s16(16_000, channels),
                      new AudioInputStream(noise, s16(48_000, channels), frames));
              while (stream.read(buffer) >= 0) {
                Reference.reachabilityFence(buffer);
              }
            })
        / 1e9;
  }

  private static AudioFormat s16(int rate, int channels) {
    return new AudioFormat(rate, 16, channels, true, false);
  }
}
