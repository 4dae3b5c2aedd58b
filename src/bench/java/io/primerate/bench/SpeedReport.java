package io.primerate.bench;

import static io.primerate.bench.Bench.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** Speed, as ratios between cases that ran one after the other. */
final class SpeedReport {
  private static final String PRIMES = "16000:48000 48000:16000 8000:40000 56000:8000";
  private static final String RATIONALS = "44100:48000 48000:44100 44100:16000 48000:8000";
  private static final String HIGH = "quality=high";

  /** At -133 dB, one long decimating stage would need doubles, and lose for that reason. */
  private static final String SAME = "attenuation=110 structure=";

  private record Group(
      String name, String rates, String read, String option, String peer, int rounds) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("prime", PRIMES, "4096", HIGH, "soxr-hq", 2),
          new Group("rational", RATIONALS, "4096", HIGH, "soxr-hq", 2),
          new Group(
              "packets",
              "16000:48000 48000:16000 8000:24000 24000:8000",
              "20ms",
              HIGH,
              "soxr-hq",
              2),
          new Group("best", PRIMES + " " + RATIONALS, "4096", "quality=best", "soxr-vhq", 1),
          new Group("no-aliasing", PRIMES + " " + RATIONALS, "4096", "aliasing=none", "soxr-hq", 1),
          new Group("wide", "192000:8000 8000:48000 2822400:44100", "4096", HIGH, "soxr-hq", 1),
          new Group("awkward", "44100:44101 22254:48001", "4096", HIGH, "soxr-hq", 1));

  private record Column(String title, String converter, List<String> flags) {}

  private SpeedReport() {}

  /** Words that begin with a dash are JVM flags; the others choose groups. */
  static void againstPeers(List<String> words) throws RunnerException {
    List<String> flags = words.stream().filter(word -> word.startsWith("-")).toList();
    List<String> names = GROUPS.stream().map(Group::name).toList();
    if (words.stream().anyMatch(word -> !flags.contains(word) && !names.contains(word))) {
      throw new IllegalArgumentException("the groups are " + names);
    }
    for (Group group : GROUPS) {
      if (flags.size() == words.size() || words.contains(group.name)) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("no flag", "primerate", flags));
        columns.add(
            new Column(
                "Vector API",
                "primerate",
                Stream.concat(flags.stream(), Bench.VECTOR.stream()).toList()));
        if (group.name.equals("prime") && flags.isEmpty()) {
          Stream.of("jdk", "jdk-sinc", "libresample4j")
              .forEach(peer -> columns.add(new Column(peer, peer, flags)));
        }
        report(group, columns);
      }
    }
  }

  private static void report(Group group, List<Column> columns) throws RunnerException {
    print("%n%s: throughput over %s, reads of %s", group.name, group.peer, group.read);
    StringBuilder titles = new StringBuilder();
    columns.forEach(column -> titles.append(String.format("%15s", column.title)));
    print("%-21s%11s%s", "", "us a read", titles);
    double[] logarithms = new double[columns.size()];
    String[] allRates = group.rates.split(" ");
    for (String rates : allRates) {
      for (String samples : List.of("float", "s16")) {
        Map<String, String> work =
            Map.of("rates", rates, "samples", samples, "read", group.read, "option", group.option);
        double peer = Double.MAX_VALUE;
        double[] times = new double[columns.size()];
        Arrays.fill(times, Double.MAX_VALUE);
        for (int round = 0; round < group.rounds; round++) {
          peer = Math.min(peer, nanos(group.peer, List.of(), work));
          for (int i = 0; i < times.length; i++) {
            times[i] =
                Math.min(times[i], nanos(columns.get(i).converter, columns.get(i).flags, work));
          }
        }
        StringBuilder row = new StringBuilder();
        for (int i = 0; i < columns.size(); i++) {
          double ratio = peer / times[i];
          logarithms[i] += Math.log(ratio) / (2 * allRates.length);
          row.append(cell(ratio));
        }
        print("%-15s%-6s%11.1f%s", rates, samples, peer / 1000, row);
      }
    }
    StringBuilder means = new StringBuilder();
    for (double logarithm : logarithms) {
      means.append(cell(Math.exp(logarithm)));
    }
    print("%-32s%s", "geometric mean", means);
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
              nanos("primerate", flags, Map.of("rates", rates, "option", SAME + "one-stage-fir"));
          double two =
              nanos("primerate", flags, Map.of("rates", rates, "option", SAME + "two-stage-fir"));
          row.append(cell(one / two));
        }
        print("%-15s%s", rates, row);
      }
    }
  }

  /** Taps that count, without padding, against fused multiply-adds on registers. */
  static void shareOfPeak() throws RunnerException {
    for (List<String> flags : List.of(List.<String>of(), List.of("-XX:UseAVX=2"))) {
      List<String> vector = new ArrayList<>(flags);
      vector.addAll(Bench.VECTOR);
      vector.add("-Dprimerate.kernels=vector");
      double peak = PeakBenchmark.PRODUCTS / Timing.nanos(PeakBenchmark.class, vector, Map.of());
      print(
          "%npeak %s: %.1f G/s%n%-20s%10s%12s",
          flags, peak, "up, down, taps", "no flag", "Vector API");
      for (String filter : List.of("1 1 100", "3 2 39", "2 3 37", "80 147 1107")) {
        String[] terms = filter.split(" ");
        double taps =
            KernelBenchmark.OUTPUTS * Double.parseDouble(terms[2]) / Double.parseDouble(terms[0]);
        double plain = taps / Timing.nanos(KernelBenchmark.class, flags, Map.of("filter", filter));
        double wide = taps / Timing.nanos(KernelBenchmark.class, vector, Map.of("filter", filter));
        print("%-20s%9.0f%%%11.0f%%", filter, 100 * plain / peak, 100 * wide / peak);
      }
    }
  }
}
