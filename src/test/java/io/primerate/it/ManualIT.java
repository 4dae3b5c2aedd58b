package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's snippets, in a folder that has the example clip as {@code talk.wav}. */
class ManualIT {
  @TempDir Path folder;

  @BeforeEach
  void copyClip() throws IOException {
    Files.copy(Path.of("examples/speech.wav"), folder.resolve("talk.wav"));
    Files.copy(
        folder.resolve("talk.wav"),
        Files.createDirectory(folder.resolve("recordings")).resolve("a.wav"));
  }

  private static List<String> blocks(String language) throws IOException {
    Pattern block = Pattern.compile("(?s)```" + language + "\\R(.*?)```");
    List<String> blocks = new ArrayList<>();
    try (Stream<Path> docs =
        Stream.concat(Stream.of(Path.of("README.md")), Files.list(Path.of("docs")))) {
      for (Path page : docs.filter(path -> path.toString().endsWith(".md")).toList()) {
        block
            .matcher(Files.readString(page))
            .results()
            .forEach(match -> blocks.add(match.group(1)));
      }
    }
    return blocks;
  }

  private void run(Object... command) {
    Programs.run(
            new ProcessBuilder(Programs.words(command)).directory(folder.toFile()), new byte[0])
        .succeeded();
  }

  @Test
  void javaSnippetsCompileAndRun() throws IOException {
    List<String> snippets = blocks("java");
    assertThat(snippets).hasSizeGreaterThan(4);
    String source =
        "import io.primerate.*; import io.primerate.sound.*; import java.io.*; import java.util.*;"
            + " import io.primerate.file.*; import java.nio.*; import java.nio.file.*; import java.util.concurrent.*;"
            + " import javax.sound.sampled.*;"
            + " class Manual { public static void main(String[] args) throws Exception { {\n"
            + String.join("} {\n", snippets)
            + "} } }";
    run(
        JAVA,
        "-ea",
        MockLines.javaOptions(folder),
        Files.writeString(folder.resolve("Manual.java"), source));
    assertThat(Files.size(folder.resolve("memo.wav"))).isGreaterThan(32_000);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void commandsRun() throws IOException {
    List<String> commands =
        blocks("sh").stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("primerate "))
            .toList();
    assertThat(commands).hasSizeGreaterThan(4);
    String function = "primerate() { '" + JAVA + "' -jar '" + Jars.CLI + "' \"$@\"; }\n";
    run("sh", "-ec", function + String.join("\n", commands));
  }
}
