package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioInputStream;

/** What the Vector API costs or saves a job in a new JVM, by the length of the job. */
public final class Takeover {
  private static final Work WORK = Work.parse("44100:48000:s16:4096");
  private static final int[] MINUTES = {5, 10, 15, 20, 30, 40, 60, 120};
  private static final int LONGEST = MINUTES.length;
  private static final int RUNS = 15;

  private Takeover() {}

  /**
   * Converts one stream, and prints the seconds that it took up to each length. Last come those of
   * the longest read after the first length, by when the plain loops are compiled.
   */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    AudioInputStream stream = ReadBenchmark.open(WORK.targetFormat(Map.of()), WORK.source(), true);
    byte[] buffer = WORK.buffer();
    long[] nanos = new long[MINUTES.length + 1];
    long frames = 0;
    for (int k = 0; k < MINUTES.length; k++) {
      for (; frames < 60L * MINUTES[k] * WORK.to(); frames += WORK.readFrames()) {
        long before = System.nanoTime();
        stream.readNBytes(buffer, 0, buffer.length);
        long taken = k == 0 ? 0 : System.nanoTime() - before;
        nanos[LONGEST] = Math.max(nanos[LONGEST], taken);
      }
      nanos[k] = System.nanoTime() - start;
    }
    Arrays.stream(nanos).forEach(each -> print("%.4f", each / 1e9));
  }

  static void report() throws IOException, InterruptedException {
    List<double[]> plain = new ArrayList<>();
    List<double[]> vector = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      plain.add(seconds(List.of()));
      vector.add(seconds(Bench.VECTOR));
    }
    print("%-18s%12s%12s%8s", "minutes of audio", "no flag", "Vector API", "ratio");
    for (int k = 0; k < MINUTES.length; k++) {
      double without = median(plain, k);
      double with = median(vector, k);
      print("%-18d%10.2f s%10.2f s%8.2f", MINUTES[k], without, with, with / without);
    }
    print(
        "%-18s%9.1f ms%9.1f ms",
        "longest read", 1000 * median(plain, LONGEST), 1000 * median(vector, LONGEST));
  }

  private static double[] seconds(List<String> flags) throws IOException, InterruptedException {
    String output = Bench.fork(flags, Bench.CLASS_PATH, Takeover.class);
    return output.lines().mapToDouble(Double::parseDouble).toArray();
  }

  private static double median(List<double[]> runs, int index) {
    return runs.stream().mapToDouble(run -> run[index]).sorted().toArray()[runs.size() / 2];
  }
}
