package io.primerate.bench;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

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
            .warmupIterations(flags.containsAll(Bench.VECTOR) ? 7 : 2)
            .warmupTime(TimeValue.milliseconds(400))
            .measurementIterations(10)
            .measurementTime(TimeValue.milliseconds(50))
            .shouldFailOnError(true)
            .output("target/jmh.log");
    parameters.forEach(options::param);
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
  }
}
