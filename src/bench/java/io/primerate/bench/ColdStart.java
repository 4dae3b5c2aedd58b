package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** The first audio from a new JVM, with and without the self-contained jar. */
final class ColdStart {
  private static final String WITHOUT = "target/bench-classes";
  private static final String WITH = WITHOUT + File.pathSeparator + "target/primerate-all.jar";
  private static final int RUNS = 7;
  private static final int LIVE_PACKETS = 150;

  private ColdStart() {}

  static void report() throws IOException, InterruptedException {
    print("%-24s%28s%28s", "ms", "first packet after the JDK's", "latest packet in 3 s");
    for (List<String> flags : List.of(List.<String>of(), Bench.VECTOR)) {
      for (String rates :
          List.of("48000:16000", "8000:24000", "44100:48000", "48000:44100", "44100:16000")) {
        double later = medianFirst(flags, WITH, rates) - medianFirst(flags, WITHOUT, rates);
        double latest = run(flags, WITH, rates, LIVE_PACKETS)[1];
        print(
            "%-12s%-12s%28.0f%28.1f",
            flags.isEmpty() ? "no flag" : "Vector API", rates, later, latest);
      }
    }
  }

  /** The wall time of a JVM that converts one stereo WAV, with the jar over that without. */
  static void firstFile() throws IOException, InterruptedException {
    File wav = new File("target/first-file.wav");
    for (int seconds : new int[] {5, 60, 240}) {
      for (String job :
          List.of("44100 16000 1", "44100 48000 2", "48000 16000 1", "22050 48000 2")) {
        String[] words = job.split(" ");
        writeNoise(wav, Integer.parseInt(words[0]), seconds);
        double[][] millis = new double[2][RUNS];
        for (int run = 0; run < 2 * RUNS; run++) {
          String classPath = run % 2 == 0 ? WITH : WITHOUT;
          long start = System.nanoTime();
          Bench.fork(List.of(), classPath, OneFile.class, wav.getPath(), words[1], words[2]);
          millis[run % 2][run / 2] = (System.nanoTime() - start) / 1e6;
        }
        double ours = median(millis[0]);
        double bare = median(millis[1]);
        print("%4d s %-15s%5.0f ms against%5.0f ms%6.2fx", seconds, job, ours, bare, ours / bare);
      }
    }
    Files.delete(wav.toPath());
  }

  private static void writeNoise(File wav, int rate, int seconds) throws IOException {
    byte[] noise = new byte[4 * rate * seconds];
    new Random(1).nextBytes(noise);
    for (int high = 1; high < noise.length; high += 2) {
      noise[high] >>= 2;
    }
    AudioFormat format = new AudioFormat(rate, 16, 2, true, false);
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(noise), format, noise.length / 4),
        AudioFileFormat.Type.WAVE,
        wav);
  }

  private static double medianFirst(List<String> flags, String classPath, String rates)
      throws IOException, InterruptedException {
    double[] times = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      times[i] = run(flags, classPath, rates, 1)[0];
    }
    return median(times);
  }

  private static double median(double[] times) {
    Arrays.sort(times);
    return times[RUNS / 2];
  }

  private static double[] run(List<String> flags, String classPath, String rates, int packets)
      throws IOException, InterruptedException {
    String output =
        Bench.fork(flags, classPath, FirstSeconds.class, (rates + ":" + packets).split(":"));
    return Arrays.stream(output.split(" "))
        .mapToDouble(nanos -> Long.parseLong(nanos) / 1e6)
        .toArray();
  }
}
