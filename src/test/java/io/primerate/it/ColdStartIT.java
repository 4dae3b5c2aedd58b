package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Programs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a new JVM has to load before its first sample, beyond what the JDK's converter needs. */
class ColdStartIT {
  /** Each of these takes milliseconds at its first use. */
  private static final String SLOW_TO_START =
      "io\\.primerate\\..*\\$\\$Lambda.*|java\\.util\\.(stream|regex)\\..*|java\\.lang\\.runtime\\..*";

  /** Converts a little stereo between two rates. */
  static final class FirstSample {
    private FirstSample() {}

    public static void main(String[] args) throws IOException {
      AudioFormat from = new AudioFormat(Integer.parseInt(args[0]), 16, 2, true, false);
      AudioFormat to = new AudioFormat(Integer.parseInt(args[1]), 16, 1, true, false);
      AudioInputStream source =
          new AudioInputStream(new ByteArrayInputStream(new byte[40_000]), from, 10_000);
      AudioSystem.getAudioInputStream(to, source).readAllBytes();
    }
  }

  private static List<String> loadedClasses(String classPath, int from, int to) {
    return Programs.run(
            JAVA, "-Xlog:class+load::none", "-cp", classPath, FirstSample.class.getName(), from, to)
        .succeeded()
        .text()
        .lines()
        .map(line -> line.split(" ")[0])
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"48000, 16000", "8000, 24000", "44100, 48000", "44100, 16000", "44100, 44101"})
  void noLambdaStreamPatternOrGeneratedRecordMethodRuns(int from, int to) {
    // Another jar in place of ours takes the JDK through the same code for opening jars.
    List<String> bare = loadedClasses(Jars.path(Jars.TESTS, Jars.TRITONUS), from, to);
    List<String> ours = loadedClasses(Jars.path(Jars.TESTS, Jars.ALL), from, to);
    assertThat(ours).contains("io.primerate.sound.ConvertedStream");
    assertThat(ours).filteredOn(name -> name.matches(SLOW_TO_START)).isSubsetOf(bare);
  }

  @Test
  void theUsualPathLoadsNoDesignerAndNoUnusedOption() {
    assertThat(loadedClasses(Jars.path(Jars.TESTS, Jars.ALL), 44_100, 16_000))
        .filteredOn(name -> name.startsWith("io.primerate."))
        .hasSizeLessThan(100)
        .noneMatch(
            name ->
                name.matches(
                    ".*(Designer|Planner|PlanStage|Option|Dither|Edges|Phase|Blocks|Vector.*Loops)"));
  }
}
