package io.primerate.bench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The measurements of docs/measurements.md, by name. */
public final class Bench {
  /** Without ffsampledsp, which the tests need, and which logs into the output of every JVM. */
  static final String CLASS_PATH =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(entry -> !entry.contains("ffsampledsp"))
          .collect(Collectors.joining(File.pathSeparator));

  static final List<String> VECTOR = List.of("--add-modules=jdk.incubator.vector");

  private Bench() {}

  /** Takes a name, and for {@code speed}, groups and JVM flags. */
  public static void main(String[] args) throws Exception {
    // JMH starts its JVMs with this.
    System.setProperty("java.class.path", CLASS_PATH);
    print("Java %s on %s", Runtime.version(), processor());
    List<String> rest = List.of(args).subList(Math.min(1, args.length), args.length);
    switch (args.length == 0 ? "" : args[0]) {
      case "speed" -> SpeedReport.againstLibsoxr(rest);
      case "peers" -> SpeedReport.javaPeers();
      case "structures" -> SpeedReport.structures();
      case "peak" -> SpeedReport.shareOfPeak();
      case "start" -> ColdStart.report();
      case "first" -> ColdStart.firstFile();
      case "takeover" -> Takeover.report();
      case "files" -> WallTime.report();
      case "costs" -> onBothKernels(Costs.class, List.of());
      case "endurance" -> onBothKernels(Endurance.class, List.of("-Xmx32m"));
      case "quality" -> QualityReport.print();
      case "pictures" -> Spectrograms.draw(Path.of("docs"));
      default ->
          print(
              "Give -Dbench= one of speed, peers, structures, peak, start, first, takeover, files, costs, endurance, quality, pictures");
    }
  }

  /** A virtual machine may hide the model's name, but its family and number still tell. */
  private static String processor() throws IOException {
    Path described = Path.of("/proc/cpuinfo");
    if (!Files.exists(described)) {
      return System.getProperty("os.arch");
    }
    return Files.readAllLines(described).stream()
        .filter(line -> line.startsWith("model") || line.startsWith("cpu family"))
        .distinct()
        .map(line -> line.replaceAll("\\s*:\\s*", " "))
        .collect(Collectors.joining(", "));
  }

  private static void onBothKernels(Class<?> main, List<String> flags)
      throws IOException, InterruptedException {
    for (List<String> kernels : List.of(List.<String>of(), VECTOR)) {
      List<String> all = new ArrayList<>(flags);
      all.addAll(kernels);
      print("%n%s%n%s", kernels.isEmpty() ? "No flag" : "Vector API", fork(all, CLASS_PATH, main));
    }
  }

  /** Runs a class in a new JVM, and returns what it prints. */
  static String fork(List<String> flags, String classPath, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(flags);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(Arrays.asList(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(main.getSimpleName() + " failed:\n" + output);
    }
    return output.replaceAll("(?m)^WARNING: Using incubator.*\\R", "").stripTrailing();
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
