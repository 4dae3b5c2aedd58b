package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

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

  private static double medianFirst(List<String> flags, String classPath, String rates)
      throws IOException, InterruptedException {
    double[] times = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      times[i] = run(flags, classPath, rates, 1)[0];
    }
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
