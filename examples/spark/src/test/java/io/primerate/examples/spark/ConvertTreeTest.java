package io.primerate.examples.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.file.FileConverter;
import io.primerate.file.Target;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the job on two executors, each in a JVM of its own. */
class ConvertTreeTest {
  private static final Path CLIP = Path.of("../speech.wav");
  private static final FileTime LONG_AGO = FileTime.fromMillis(0);
  private static final FileConverter SPEECH =
      FileConverter.to(Target.likeInput().withRate(16_000).withChannels(1));

  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void start() throws Exception {
    String classPath =
        String.join(
            File.pathSeparator,
            placeOf(FileConverter.class),
            placeOf(ConvertTree.class),
            placeOf(DyingFileSystem.class));
    spark =
        SparkSession.builder()
            .master("local-cluster[2,1,1024]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.executor.extraClassPath", classPath)
            .config("spark.scheduler.minRegisteredResourcesRatio", 1)
            .config("spark.hadoop.fs.dying.impl", DyingFileSystem.class.getName())
            .config("spark.hadoop." + DyingFileSystem.GRAVE, folder.resolve("grave").toString())
            .getOrCreate();

    Path in = Files.createDirectories(folder.resolve("in/deep/er")).getParent().getParent();
    Path tones = Path.of("../../src/test/resources");
    Files.copy(CLIP, in.resolve("talk 10:30.wav"));
    Files.copy(tones.resolve("tone.mp3"), in.resolve("deep/a.mp3"));
    Files.copy(tones.resolve("tone.ogg"), in.resolve("deep/a.ogg"));
    Files.copy(tones.resolve("tone.ogg"), in.resolve("deep/er/b.ogg"));
    Files.copy(tones.resolve("tone24.flac"), in.resolve("c.flac"));
    FileConverter.to(Target.likeInput().withChannels(2)).convert(CLIP, in.resolve("d.aiff"));
    Files.write(in.resolve("cut.wav"), Arrays.copyOf(Files.readAllBytes(CLIP), 20_044));
    Files.writeString(in.resolve("bad.wav"), "This is no audio at all.");
    Files.writeString(in.resolve("notes.txt"), "Nor is this.");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static String placeOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  private static Map<String, Row> run(String table) throws IOException {
    return ConvertTree.run(
            spark, SPEECH, folder + "/in", "dying://" + folder + "/out", folder + "/" + table)
        .collectAsList()
        .stream()
        .collect(Collectors.toMap(row -> row.getString(0), row -> row));
  }

  private static Map<Path, Path> filesIn(String name) throws IOException {
    try (Stream<Path> tree = Files.walk(folder.resolve(name))) {
      return tree.filter(Files::isRegularFile)
          .collect(Collectors.toMap(folder.resolve(name)::relativize, file -> file));
    }
  }

  private static void assertSameAsCommandLine() throws IOException {
    Map<Path, Path> expected = filesIn("expected");
    Map<Path, Path> written = filesIn("out");
    assertThat(written).hasSize(6).containsOnlyKeys(expected.keySet());
    written.forEach((name, file) -> assertThat(file).hasSameBinaryContentAs(expected.get(name)));
  }

  @Test
  void aMixedTreeSurvivesADeathAndIsResumed() throws Exception {
    new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-jar",
            placeOf(FileConverter.class),
            "convert",
            "in",
            "expected",
            "--rate=16k",
            "--channels=1")
        .directory(folder.toFile())
        .start()
        .waitFor();

    Map<String, Row> rows = run("table");
    assertThat(folder.resolve("grave")).exists();
    assertSameAsCommandLine();
    assertThat(rows).hasSize(9);
    assertThat(rows.get("talk 10:30.wav").<Long>getAs("frames"))
        .isEqualTo((Files.size(folder.resolve("expected/talk 10:30.wav")) - 44) / 2);
    assertThat(rows.get("cut.wav").<String>getList(5))
        .singleElement()
        .asString()
        .startsWith("truncated");
    assertThat(rows.get("bad.wav").<String>getAs("error")).contains("not WAV");
    assertThat(rows.get("deep/a.ogg").<String>getAs("error")).contains("also that of deep/a.mp3");
    assertThat(rows.get("notes.txt").<String>getAs("status")).isEqualTo("skipped");

    Files.delete(folder.resolve("out/c.wav"));
    Map<Path, Path> kept = filesIn("out");
    for (Path file : kept.values()) {
      Files.setLastModifiedTime(file, LONG_AGO);
    }
    assertThat(run("table")).isEqualTo(rows);
    Row found = run("lost-table").get("cut.wav");
    assertThat(found.<String>getAs("status")).isEqualTo("found");
    assertThat(found.<Long>getAs("frames")).isEqualTo(rows.get("cut.wav").<Long>getAs("frames"));
    assertSameAsCommandLine();
    for (Path file : kept.values()) {
      assertThat(Files.getLastModifiedTime(file)).isEqualTo(LONG_AGO);
    }
  }

  @Test
  void theTableNeverReplacesOtherFiles() throws IOException {
    Path precious = Files.createDirectory(folder.resolve("precious")).resolve("a.wav");
    Files.copy(CLIP, precious);
    assertThatThrownBy(() -> run("precious")).hasMessageContaining("a.wav");
    assertThatThrownBy(() -> run("in")).hasMessageContaining("a folder of their own");
    assertThat(precious).exists();
  }
}
