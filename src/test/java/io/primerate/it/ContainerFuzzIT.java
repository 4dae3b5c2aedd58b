package io.primerate.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Decoded;
import io.primerate.testing.Programs;
import io.primerate.testing.RandomVorbis;
import io.primerate.testing.Riff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged Matroska, chained Ogg and rare Vorbis, in a JVM with little memory. */
class ContainerFuzzIT {
  private static byte[] encoded(String flags) {
    return Decoded.ffmpeg(
        Decoded.sweeps(48_000, 2, 4000)
            + "-fflags +bitexact -metadata title=A -metadata MOOD=calm "
            + flags,
        new byte[0]);
  }

  private static byte[] sample(String kind) {
    return switch (kind) {
      case "live" -> encoded("-c:a libopus -b:a 16k -f webm -live 1 -cluster_time_limit 30");
      case "vorbis" -> encoded("-c:a libvorbis -f matroska");
      case "chain" -> Riff.le(encoded("-b:a 16k -f opus"), encoded("-b:a 16k -ac 1 -f opus"));
      default -> new RandomVorbis(3, 3, 9, 0, 6, 7).file(true);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"live", "vorbis", "chain", "floor 0"})
  void damageGivesAResultOrAClearRefusal(String kind, @TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("good"), sample(kind));
    String classPath =
        Jars.path(Jars.TESTS, Jars.holding("org.assertj.core.api.Assertions"), Jars.CLI);
    Programs.Result result =
        Programs.run(
            Programs.JAVA,
            Programs.split("-Xmx64m -XX:+ExitOnOutOfMemoryError -XX:TieredStopAtLevel=1 -cp"),
            classPath,
            CodecFuzzIT.Rounds.class.getName(),
            file,
            1,
            300);
    assertThat(Integer.parseInt(result.succeeded().text())).isLessThan(270);
    assertThat(result.errors()).isEmpty();
  }
}
