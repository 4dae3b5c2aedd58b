package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the programs of {@code src/test/java8} with the jar for Java 8, on this JDK and on those
 * whose folders the environment variable {@code OLD_JDKS} lists.
 */
class Java8IT {
  private static final Path JAR = Jars.ALL.resolveSibling("primerate-java8.jar");
  private static final int JAVA_8_CLASS_VERSION = 52;

  @TempDir static Path classes;

  private record Job(int from, int to, String quality, double residualDb) {}

  private static final List<Job> JOBS =
      List.of(
          new Job(48_000, 16_000, "high", -133),
          new Job(8_000, 56_000, "high", -133),
          new Job(44_100, 48_000, "high", -133),
          new Job(44_100, 44_101, "high", -133),
          new Job(48_000, 44_100, "fast", -90),
          new Job(96_000, 44_100, "best", -180));

  @BeforeAll
  static void compile() throws IOException {
    try (Stream<Path> sources = Files.list(Path.of("src/test/java8"))) {
      Programs.run(
              JAVA.resolveSibling("javac"),
              split("--release 8 -Xlint:all,-options -Werror -cp"),
              JAR,
              "-d",
              classes,
              sources.toList())
          .succeeded();
    }
  }

  static Stream<Path> javas() {
    Stream<Path> old =
        Arrays.stream(System.getenv().getOrDefault("OLD_JDKS", "").split(File.pathSeparator))
            .filter(home -> !home.isEmpty())
            .map(home -> Path.of(home, "bin", "java"));
    return Stream.concat(old, Stream.of(JAVA));
  }

  private static Programs.Result run(Path java, Path jar, byte[] input, Object... arguments) {
    List<String> command = Programs.words(java, "-cp", Jars.path(jar, classes), List.of(arguments));
    Programs.Result result = Programs.run(new ProcessBuilder(command), input).succeeded();
    assertThat(result.errors()).isEmpty();
    return result;
  }

  @Test
  void everyClassIsOursAndForJava8() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          assertThat(entry.getName()).startsWith("io/primerate/");
          int version = ByteBuffer.wrap(jar.getInputStream(entry).readAllBytes()).getShort(6);
          assertThat(version).as(entry.getName()).isLessThanOrEqualTo(JAVA_8_CLASS_VERSION);
        }
      }
      assertThat(jar.stream().map(JarEntry::getName))
          .contains("META-INF/LICENSE", "META-INF/NOTICE", "META-INF/licenses/LGPL-2.1.txt");
    }
  }

  @ParameterizedTest
  @MethodSource("javas")
  void everyClassLoadsAndNoFlagIsAdvised(Path java) {
    assertThat(run(java, JAR, new byte[0], "LoadAll", JAR).text())
        .isEqualTo("plain; this jar has no others");
  }

  @ParameterizedTest
  @MethodSource("javas")
  void aToneComesOutExactAndClean(Path java) {
    int frames = 30_001;
    for (Job job : JOBS) {
      double hertz = 0.37 * Math.min(job.from, job.to);
      ByteBuffer tone = ByteBuffer.allocate(Double.BYTES * frames);
      tone.asDoubleBuffer().put(Signals.tone(hertz / job.from, 1, frames));
      byte[] bytes =
          run(java, JAR, tone.array(), "Convert", job.from, job.to, job.quality).output();
      double[] output = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(output);

      assertThat(output.length)
          .as("length of %s", job)
          .isEqualTo((int) Math.ceil((double) frames * job.to / job.from));
      Signals.Sine sine = Signals.fit(output, hertz / job.to);
      assertThat(Signals.decibels(sine.level())).as("%s", job).isCloseTo(0, within(0.01));
      assertThat(sine.phase()).as("%s", job).isCloseTo(0, within(1e-3));
      assertThat(Signals.decibels(sine.residual())).as("%s", job).isLessThan(job.residualDb);
    }
  }

  /**
   * Java 8 has no fused multiply-add, and any later Java has to use it as the ordinary jar does.
   */
  @ParameterizedTest
  @MethodSource("javas")
  void theWholeApiGivesTheBitsOfTheOrdinaryJar(Path java, @TempDir Path folder) {
    boolean isJava8 = Programs.run(java, "-version").errors().contains("\"1.8.");
    Path file = folder.resolve("saved.wav");
    String ordinary =
        run(JAVA, Jars.ALL, new byte[0], isJava8 ? "-XX:-UseFMA" : "", "Tour", file).text();
    assertThat(run(java, JAR, new byte[0], "Tour", file).text())
        .contains("active: true")
        .isEqualTo(ordinary);
  }

  @ParameterizedTest
  @MethodSource("javas")
  void theJarsForJava17DoNoHarm(Path java, @TempDir Path folder) {
    for (Path jar : List.of(Jars.ORDINARY, Jars.ALL, Jars.CLI)) {
      String frames = run(java, jar, new byte[0], "Save", folder.resolve("saved.wav")).text();
      assertThat(Integer.parseInt(frames)).isCloseTo(16_000, within(8));
    }
  }
}
