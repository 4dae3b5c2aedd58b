package io.primerate.it;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Fuzzer;
import io.primerate.testing.Programs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Damaged compressed files, in a JVM with little memory. A hang ends in the time limit of programs.
 */
class CodecFuzzIT {
  /** Takes a file, a seed and a number of rounds, and prints how many were refused. */
  static final class Rounds {
    private Rounds() {}

    public static void main(String[] args) throws IOException {
      byte[] good = Files.readAllBytes(Path.of(args[0]));
      System.out.print(
          Fuzzer.run(
              good, Long.parseLong(args[1]), Integer.parseInt(args[2]), Rounds::withOggChecksums));
    }

    /** Otherwise a damaged page would never reach the decoder. */
    private static byte[] withOggChecksums(byte[] file) {
      ByteBuffer pages = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
      for (int at = 0, end;
          at + 27 + 255 <= file.length && pages.getInt(at) == 0x5367_674F;
          at = end) {
        end = at + 27 + (file[at + 26] & 0xFF);
        for (int segment = 0; segment < (file[at + 26] & 0xFF); segment++) {
          end += file[at + 27 + segment] & 0xFF;
        }
        pages.putInt(at + 22, 0);
        int sum = 0;
        for (int bit = 8 * at; bit < 8 * Math.min(end, file.length); bit++) {
          sum = sum << 1 ^ ((sum >>> 31 ^ file[bit / 8] >> 7 - bit % 8) & 1) * 0x04C1_1DB7;
        }
        pages.putInt(at + 22, sum);
      }
      return file;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "flac, -metadata_header_padding 0",
    "mp3, -write_id3v1 1",
    "ogg, -c:a libvorbis",
    "opus, -b:a 24k",
    "oga, -c:a flac"
  })
  void damageGivesAResultOrAClearRefusal(String type, String flags, @TempDir Path folder) {
    Programs.require("ffmpeg");
    Path file = folder.resolve("a." + type);
    Programs.run(
            split(
                "ffmpeg -v error -f lavfi -i sine=r=48000:d=0.2 -ac 2 -fflags +bitexact -metadata title=A -metadata MOOD=calm "
                    + flags),
            file)
        .succeeded();
    String classPath =
        Jars.path(Jars.TESTS, Jars.holding("org.assertj.core.api.Assertions"), Jars.CLI);
    Programs.Result result =
        Programs.run(
            Programs.JAVA,
            "-Xmx64m",
            "-XX:+ExitOnOutOfMemoryError",
            "-cp",
            classPath,
            Rounds.class.getName(),
            file,
            1,
            500);
    assertThat(Integer.parseInt(result.succeeded().text())).isBetween(1, 450);
    assertThat(result.errors()).isEmpty();
  }
}
