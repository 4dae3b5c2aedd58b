package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Speed, as ratios between cases that ran one after the other. */
final class SpeedReport {
  private static final String HIGH = "quality=high";

  /** At -133 dB, one long decimating stage would need doubles, and lose for that reason. */
  private static final String SAME = "attenuation=110 structure=";

  /** Each case runs in so many new JVMs. */
  private static final int ROUNDS = 2;

  private static final String EVERYDAY =
      """
      44100:48000:s16:4096 48000:44100:f32:4096 44100:16000:mix:4096
      48000:16000:mix:4096 96000:44100:s24:4096 22050:44100:m16:4096""";

  /** Some jobs as {@link Work#parse} takes them, with spaces between them. */
  private record Group(String name, String option, String peer, String jobs) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("everyday", HIGH, "soxr-hq", EVERYDAY),
          new Group(
              "packets",
              HIGH,
              "soxr-hq",
              """
              48000:16000:mix:320 48000:16000:m16:320 16000:48000:m16:960
              8000:24000:ulaw:480 24000:8000:ulaw:160 44100:48000:s16:960"""),
          new Group(
              "prime",
              HIGH,
              "soxr-hq",
              """
              48000:16000:f32:4096 48000:16000:s16:4096 16000:48000:f32:4096
              16000:48000:s16:4096 8000:40000:f32:4096 56000:8000:s16:4096"""),
          new Group(
              "awkward",
              HIGH,
              "soxr-hq",
              "44100:44101:f32:4096 22254:48001:s16:4096 48001:16000:m16:4096"),
          new Group("awkward-far", HIGH, "soxr-hq", "8000:44056:m16:4096 44056:8000:m16:4096"),
          new Group(
              "steep",
              HIGH,
              "soxr-hq",
              "192000:8000:f32:4096 192000:16000:s16:4096 2822400:44100:f32:4096"),
          new Group(
              "vary",
              HIGH,
              "soxr-hq",
              "48000:48000:vary:960 44100:48000:vary:960 48000:16000:vary:320"),
          new Group(
              "best",
              "quality=best",
              "soxr-vhq",
              "48000:16000:f32:4096 16000:48000:f32:4096 44100:48000:f32:4096 96000:44100:s24:4096"),
          new Group("clean", "aliasing=none blocks=long", "soxr-hq", EVERYDAY),
          new Group(
              "no-aliasing",
              "aliasing=none",
              "soxr-hq",
              "48000:16000:f32:4096 44100:48000:s16:4096"));

  private record Column(String title, String converter, List<String> flags) {}

  private SpeedReport() {}

  /** Words that begin with a dash are JVM flags; the others choose groups. */
  static void againstLibsoxr(List<String> words) throws RunnerException {
    List<String> flags = words.stream().filter(word -> word.startsWith("-")).toList();
    List<String> names = GROUPS.stream().map(Group::name).toList();
    if (words.stream().anyMatch(word -> !flags.contains(word) && !names.contains(word))) {
      throw new IllegalArgumentException("the groups are " + names);
    }
    List<String> vector = Stream.concat(flags.stream(), Bench.VECTOR.stream()).toList();
    for (Group group : GROUPS) {
      if (flags.size() == words.size() || words.contains(group.name)) {
        report(
            group,
            List.of(
                new Column("no flag", "primerate", flags),
                new Column("Vector API", "primerate", vector)));
      }
    }
  }

  /** The other converters that a Java program could use. */
  static void javaPeers() throws RunnerException {
    report(
        new Group("Java", HIGH, "soxr-hq", "48000:16000:s16:4096 16000:48000:f32:4096"),
        Stream.of("primerate", "jdk", "jdk-sinc", "libresample4j")
            .map(peer -> new Column(peer, peer, List.of()))
            .toList());
  }

  private static void report(Group group, List<Column> columns) throws RunnerException {
    print("%n%s: throughput over %s", group.name, group.peer);
    StringBuilder titles = new StringBuilder();
    columns.forEach(column -> titles.append(String.format("%15s", column.title)));
    print("%-21s%11s%s", "", "us a read", titles);
    List<DoubleSummaryStatistics> logarithms =
        columns.stream().map(column -> new DoubleSummaryStatistics()).toList();
    for (String job : group.jobs.split("\\s")) {
      Map<String, String> work = Map.of("job", job, "option", group.option);
      double peer = Double.MAX_VALUE;
      double[] times = new double[columns.size()];
      Arrays.fill(times, Double.MAX_VALUE);
      for (int round = 0; round < ROUNDS; round++) {
        peer = Math.min(peer, nanos(group.peer, List.of(), work));
        for (int i = 0; i < times.length; i++) {
          times[i] =
              Math.min(times[i], nanos(columns.get(i).converter, columns.get(i).flags, work));
        }
      }
      StringBuilder row = new StringBuilder();
      for (int i = 0; i < columns.size(); i++) {
        logarithms.get(i).accept(Math.log(peer / times[i]));
        row.append(cell(peer / times[i]));
      }
      print("%-21s%11.1f%s", job, peer / 1000, row);
    }
    StringBuilder means = new StringBuilder();
    StringBuilder lowest = new StringBuilder();
    for (DoubleSummaryStatistics column : logarithms) {
      means.append(cell(Math.exp(column.getAverage())));
      lowest.append(cell(Math.exp(column.getMin())));
    }
    print("%-32s%s%n%-32s%s", "geometric mean", means, "lowest", lowest);
  }

  private static String cell(double ratio) {
    return String.format(Locale.ROOT, "%14.2fx", ratio);
  }

  private static double nanos(String converter, List<String> flags, Map<String, String> work)
      throws RunnerException {
    Map<String, String> parameters = new HashMap<>(work);
    parameters.put("converter", converter);
    return Timing.nanos(ReadBenchmark.class, flags, parameters);
  }

  /** The paper's claim in wall-clock time. */
  static void structures() throws RunnerException {
    print(
        "throughput of two-stage-fir over one-stage-fir, mono float%n%-15s%15s%15s",
        "", "no flag", "Vector API");
    for (int factor : new int[] {3, 5, 7, 13}) {
      for (String rates : List.of("8000:" + 8000 * factor, 8000 * factor + ":8000")) {
        StringBuilder row = new StringBuilder();
        for (List<String> flags : List.of(List.<String>of(), Bench.VECTOR)) {
          double one =
              nanos(
                  "primerate",
                  flags,
                  Map.of("job", rates + ":f32:4096", "option", SAME + "one-stage-fir"));
          double two =
              nanos(
                  "primerate",
                  flags,
                  Map.of("job", rates + ":f32:4096", "option", SAME + "two-stage-fir"));
          row.append(cell(one / two));
        }
        print("%-15s%s", rates, row);
      }
    }
  }

  /** Taps that count, without padding, against fused multiply-adds on registers. */
  static void shareOfPeak() throws RunnerException {
    List<String> vector = new ArrayList<>(Bench.VECTOR);
    vector.add("-Dprimerate.kernels=vector");
    double peak = PeakBenchmark.PRODUCTS / Timing.nanos(PeakBenchmark.class, vector, Map.of());
    print("%npeak: %.1f G/s%n%-20s%10s%12s", peak, "up, down, taps", "no flag", "Vector API");
    for (String filter : List.of("1 1 100", "3 2 39", "2 3 37", "80 147 1107")) {
      String[] terms = filter.split(" ");
      double taps =
          KernelBenchmark.OUTPUTS * Double.parseDouble(terms[2]) / Double.parseDouble(terms[0]);
      double plain =
          taps / Timing.nanos(KernelBenchmark.class, List.of(), Map.of("filter", filter));
      double wide = taps / Timing.nanos(KernelBenchmark.class, vector, Map.of("filter", filter));
      print("%-20s%9.0f%%%11.0f%%", filter, 100 * plain / peak, 100 * wide / peak);
    }
  }
}
