package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Programs;
import io.primerate.testing.Programs.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  void anInterruptLeavesNoHalfFile() throws Exception {
    Process process =
        new ProcessBuilder(
                Programs.words(
                    PRIMERATE, "convert", "-", folder.resolve("out.wav"), "--in-rate", "8k"))
            .start();
    // More than a pipe holds, so the command is at work once this returns.
    process.getOutputStream().write(new byte[1 << 20]);
    assertThat(folder.toFile().list()).hasSize(1);
    process.toHandle().destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(folder).isEmptyDirectory();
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
