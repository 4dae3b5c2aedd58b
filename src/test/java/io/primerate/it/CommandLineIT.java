package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Programs;
import io.primerate.testing.Programs.Result;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own can show. */
class CommandLineIT {
  private static final Path SPEECH = Path.of("examples/speech.wav").toAbsolutePath();
  private static final List<String> PRIMERATE = Programs.words(JAVA, "-Xmx64m", "-jar", Jars.ALL);

  @TempDir Path folder;

  private Result shell(String script) {
    String function = "primerate() { \"$0\" -XX:-UsePerfData -jar '" + Jars.ALL + "' \"$@\"; }; ";
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", function + script, JAVA.toString(), SPEECH.toString());
    return Programs.run(builder.directory(folder.toFile()), new byte[0]);
  }

  @Test
  void tellsAboutItselfInAnyLocale() {
    assertThat(Programs.run(PRIMERATE, "--version").succeeded().text()).contains(Jars.VERSION);
    assertThat(Programs.run(PRIMERATE, "info").succeeded().text())
        .contains("Active converter: yes", "--add-modules");
    assertThat(
            Programs.run(
                    JAVA,
                    "-Duser.language=de",
                    "-jar",
                    Jars.ALL,
                    split("design --from 44.1k --to 48k"))
                .succeeded()
                .text())
        .containsPattern("Delay: +1\\.\\d+ ms");
  }

  @ParameterizedTest
  @CsvSource({
    "16, 2147483632, format chunk",
    "22, 65535, channels",
    "24, -1, sample rate",
    "32, 1114111, frames of"
  })
  void absurdHeadersAreRefused(int offset, int value, String cause) throws IOException {
    ByteBuffer wav = ByteBuffer.wrap(Files.readAllBytes(SPEECH)).order(ByteOrder.LITTLE_ENDIAN);
    Path in = Files.write(folder.resolve("in.wav"), wav.putInt(offset, value).array());
    Result result =
        Programs.run(PRIMERATE, "convert", in, folder.resolve("out.wav"), "--rate", "16k");
    assertThat(result.exitCode()).isOne();
    assertThat(result.errors()).hasLineCount(1).contains("in.wav", cause);
    assertThat(folder.toFile().list()).containsExactly("in.wav");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anInterruptFinishesARecordingFromAPipe() throws Exception {
    Path out = folder.resolve("out.wav");
    Process process =
        new ProcessBuilder(
                Programs.words(PRIMERATE, "convert", "-", out, split("--in-rate 8k --rate 16k")))
            .start();
    // More than a pipe holds, so the command is at work once this returns.
    process.getOutputStream().write(new byte[1 << 20]);
    process.getOutputStream().flush();
    process.toHandle().destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(folder.toFile().list()).containsExactly("out.wav");
    assertThat(AudioSystem.getAudioFileFormat(out.toFile()).getFrameLength()).isEqualTo(1 << 20);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anInterruptLeavesNoHalfOfAFile(@TempDir Path inputs) throws Exception {
    Path sparse = inputs.resolve("long.raw");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength(1L << 36);
    }
    Process process =
        new ProcessBuilder(
                Programs.words(
                    PRIMERATE,
                    "convert",
                    sparse,
                    folder.resolve("out.wav"),
                    split("--in-rate 192k --rate 1k")))
            .start();
    while (process.isAlive() && folder.toFile().list().length == 0) {
      Thread.sleep(10);
    }
    process.toHandle().destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void standardOutputThatIsAFileGetsTheTrueLength() throws Exception {
    shell("head -c 2000 /dev/zero | primerate convert - - --in-rate 8k --type wav > out.wav")
        .succeeded();
    assertThat(AudioSystem.getAudioFileFormat(folder.resolve("out.wav").toFile()).getFrameLength())
        .isEqualTo(1000);
    assertThat(shell("primerate convert - - < out.wav | wc -c").succeeded().text().trim())
        .isEqualTo("2044");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void audioIsNotWrittenToATerminal() {
    Programs.require("script");
    String command = "'" + JAVA + "' -jar '" + Jars.ALL + "' convert '" + SPEECH + "' -";
    Result result =
        Programs.run("script", "--quiet", "--return", "--command", command, "/dev/null");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.text()).contains("terminal").doesNotContain("RIFF");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theWorkingFolderMayHaveAccents() {
    shell(
            "export LC_ALL=C; n=$(printf 'M\\303\\274sik'); mkdir $n; cp \"$1\" $n/a.wav; cd $n;"
                + " primerate convert a.wav out/ && test -s out/a.wav && primerate convert . again --type au &&"
                + " test -s again/a.au && test $(ls .. | wc -l) = 1; s=$?; cd ..; rm -r ./*; exit $s")
        .succeeded();
  }

  @Test
  void withoutCodecsTheRemedyIsNamed() {
    Path song = Path.of("src/test/resources/tone.opus");
    assertThat(
            Programs.run(PRIMERATE, "convert", "--no-ffmpeg", song, folder.resolve("a.wav"))
                .errors())
        .hasLineCount(1)
        .contains("Opus", "primerate-cli.jar");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void flacNeedsNoCodecs() {
    Path flac = folder.resolve("a.flac");
    Programs.run(PRIMERATE, "convert", SPEECH, flac).succeeded();
    assertThat(
            Programs.run(PRIMERATE, "convert", flac, folder.resolve("a.wav")).succeeded().errors())
        .isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theLauncherConvertsAFolderOfAnything(@TempDir Path cache) throws Exception {
    Path link = Files.createSymbolicLink(cache.resolve("link"), Jars.LAUNCHER);
    for (String type : List.of("mp3", "ogg", "flac")) {
      Files.copy(Path.of("src/test/resources/tone." + type), folder.resolve(type + "." + type));
    }
    // The first run makes the archive of classes that the second uses.
    for (String name : List.of("first", "second")) {
      ProcessBuilder builder =
          new ProcessBuilder(
              Programs.words(
                  link, "convert", folder, cache.resolve(name), split("-r 16k -c mono")));
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      builder.environment().put("XDG_CACHE_HOME", cache.toString());
      Result result = Programs.run(builder, new byte[0]).succeeded();
      assertThat(result.text() + result.errors()).isEmpty();
      for (String type : List.of("mp3", "ogg", "flac")) {
        assertThat(
                AudioSystem.getAudioFileFormat(cache.resolve(name + "/" + type + ".wav").toFile())
                    .getFrameLength())
            .isEqualTo(16_000);
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLeavesTheOldFile() throws IOException {
    Files.writeString(folder.resolve("out.wav"), "old");
    Result result = shell("ulimit -f 40; primerate convert \"$1\" out.wav --force");
    assertThat(result.exitCode()).isOne();
    assertThat(result.errors()).hasLineCount(1).contains("out.wav");
    assertThat(folder.toFile().list()).containsExactly("out.wav");
    assertThat(folder.resolve("out.wav")).hasContent("old");
    assertThat(shell("primerate convert \"$1\" - > /dev/full").errors())
        .contains("standard output");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void accentsSurviveWithoutALocale() {
    shell(
            "export LC_ALL=C; n=$(printf 'caf\\303\\251 1'); mkdir in; cp \"$1\" \"in/$n.wav\";"
                + " primerate convert \"in/$n.wav\" \"$PWD/$n.aiff\" && test -s \"$n.aiff\" &&"
                + " primerate convert in \"$n\" --type au && test -s \"$n/$n.au\"; s=$?; rm -r ./*; exit $s")
        .succeeded();
  }
}
