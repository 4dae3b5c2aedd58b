package io.primerate.bench;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH case in a JVM of its own. */
final class Timing {
  private Timing() {}

  /** The fastest iteration's nanoseconds a call: on a shared machine, noise only ever adds time. */
  static double nanos(Class<?> benchmark, List<String> flags, Map<String, String> parameters)
      throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark.getName() + "\\.")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .jvmArgs(flags.toArray(new String[0]))
            .warmupIterations(flags.containsAll(Bench.VECTOR) ? 3 : 1)
            .warmupTime(TimeValue.milliseconds(400))
            .measurementIterations(12)
            .measurementTime(TimeValue.milliseconds(60))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach(options::param);
    // Every fork would repeat the warning about the incubating module. A failure is thrown anyway.
    PrintStream errors = System.err;
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
    } finally {
      System.setErr(errors);
    }
  }
}
