package io.primerate.examples.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.file.FileConverter;
import io.primerate.file.Target;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the job may delete, how it reads paths, and what it does about damage. */
class DataSafetyTest {
  private static final Path CLIP = Path.of("../speech.wav");

  /** Version 1.0.0 wrote this for the files of {@link #layOutReleasedRun}. Never renew it. */
  private static final Path RELEASED = Path.of("src/test/resources/released-table");

  private static final FileConverter SPEECH =
      FileConverter.to(Target.likeInput().withRate(16_000).withChannels(1));

  private static SparkSession spark;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 1)
            .config("spark.hadoop.fs.stopping.impl", StoppingFileSystem.class.getName())
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @BeforeEach
  void addInput() throws IOException {
    Files.copy(CLIP, place("in/a.wav"));
  }

  private Path place(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return folder.resolve(name);
  }

  private static Map<String, Row> byInput(Dataset<Row> table) {
    return table.collectAsList().stream()
        .collect(Collectors.toMap(row -> row.getString(0), row -> row));
  }

  private Map<String, Row> run(String in, String out, String table) throws IOException {
    return byInput(
        ConvertTree.run(
            spark, SPEECH, folder + "/" + in, folder + "/" + out, folder + "/" + table));
  }

  private Map<String, Row> run() throws IOException {
    return run("in", "out", "table");
  }

  private static Map<String, Row> readWithSpark(Path table) {
    return byInput(spark.read().parquet(table.toString()));
  }

  private Map<Path, String> everything() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path path : tree.toList()) {
        boolean file = Files.isRegularFile(path);
        contents.put(path, file ? HexFormat.of().formatHex(Files.readAllBytes(path)) : "folder");
      }
    }
    return contents;
  }

  private void assertRefused(String in, String out, String table, String cause) throws IOException {
    Map<Path, String> before = everything();
    assertThatThrownBy(() -> run(in, out, table)).hasMessageContaining(cause);
    assertThat(everything()).isEqualTo(before);
  }

  private void layOutReleasedRun(String table) throws IOException {
    if (!Files.exists(folder.resolve("out"))) {
      Files.copy(CLIP, place("in/found.wav"));
      Files.write(place("in/cut.wav"), Arrays.copyOf(Files.readAllBytes(CLIP), 20_044));
      Files.writeString(place("in/bad.wav"), "no audio at all here\n");
      Files.writeString(place("in/notes.txt"), "x\n");
      for (String name : List.of("a.wav", "cut.wav", "found.wav")) {
        SPEECH.convert(place("in/" + name), place("out/" + name));
      }
    }
    try (Stream<Path> files = Files.list(RELEASED)) {
      for (Path file : files.toList()) {
        Files.copy(file, place(table + "/" + file.getFileName()));
      }
    }
  }

  /** Lets Hadoop write the clip with its checksums, under a name that it can take. */
  private Path copyWithChecksums(String name) throws IOException {
    try (OutputStream out =
        FileSystem.getLocal(new Configuration())
            .create(new org.apache.hadoop.fs.Path(folder + "/clip"))) {
      Files.copy(CLIP, out);
    }
    Path file = Files.move(folder.resolve("clip"), place(name));
    Files.move(folder.resolve(".clip.crc"), file.resolveSibling("." + file.getFileName() + ".crc"));
    return file;
  }

  /** A file that failed is tried again, and its reason then lists today's types. */
  private static List<String> contents(Collection<Row> rows) {
    return rows.stream()
        .map(row -> row.toString().replaceAll("not WAV, .*", "not WAV"))
        .sorted()
        .toList();
  }

  private static void flipByte(Path file, int index) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[index] ^= 1;
    Files.write(file, bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", ".table.new"})
  void aReleasedTableIsContinuedWhole(String where) throws IOException {
    layOutReleasedRun(where);
    Map<String, Row> released = readWithSpark(RELEASED);
    Files.copy(CLIP, place("in/later.wav"));
    Map<String, Row> rows = run();
    assertThat(released).hasSize(5);
    assertThat(contents(rows.values())).hasSize(6).containsAll(contents(released.values()));
    assertThat(readWithSpark(folder.resolve("table"))).isEqualTo(rows);
    assertThat(run()).isEqualTo(rows);
    assertThat(folder.resolve("table").toFile().list())
        .containsOnly(
            where.equals("table")
                ? new String[] {"rows-000000002.parquet", "_SUCCESS", "._SUCCESS.crc"}
                : new String[] {"rows-000000002.parquet", "_SUCCESS"});
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatStopsAtAnyChangeLosesNoRow(boolean continuedBefore) throws IOException {
    Map<String, Row> released = readWithSpark(RELEASED);
    int changes = 0;
    do {
      String table = "table" + changes;
      layOutReleasedRun(table);
      if (continuedBefore) {
        run("in", "out", table);
      }
      StoppingFileSystem.CHANGES_LEFT.set(changes++);
      try {
        String stopping = "stopping://" + folder + "/" + table;
        ConvertTree.run(spark, SPEECH, folder + "/in", folder + "/out", stopping);
      } catch (IOException e) {
        assertThat(e).hasMessage("stopped");
      }
      assertThat(contents(spark.read().parquet(folder + "/" + table).collectAsList()))
          .containsAll(contents(released.values()));
      assertThat(contents(run("in", "out", table).values())).isEqualTo(contents(released.values()));
      assertThat(folder.resolve(table).toFile().list()).hasSize(3);
    } while (StoppingFileSystem.CHANGES_LEFT.get() < 0);
    assertThat(changes).isGreaterThan(3);
  }

  @Test
  void hiddenAndNeighbouringFilesAreKept() throws IOException {
    for (String name :
        List.of(
            "table/.backup/a",
            "table/.notes",
            "table/_temporary/a",
            "table/.a.crc",
            ".table.new/a",
            ".table.new/_SUCCESS",
            "out/.a.wav.crc",
            "out/.unfinished/" + UUID.randomUUID(),
            "out/.primerate-mine.unfinished")) {
      Files.writeString(place(name), "precious data");
    }
    Map<Path, String> before = everything();
    Path leftover = Files.createFile(place("out/.primerate-" + UUID.randomUUID() + ".unfinished"));
    run();
    assertThat(run().get("a.wav").getString(1)).isEqualTo("converted");
    assertThat(everything()).containsAllEntriesOf(before).doesNotContainKey(leftover);
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", "old/a", "rows-000000007.parquet"})
  void aStrangerInOurTableIsRefused(String name) throws IOException {
    run();
    Files.copy(CLIP, place("in/later.wav"));
    Files.writeString(place("table/" + name), "precious data");
    assertRefused("in", "out", "table", "table/" + name.split("/")[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "output, , columns",
    "frames, string(frames), columns",
    "extra, 1, columns",
    "status, upper(status), a row"
  })
  void aForeignTableIsRefused(String column, String value, String cause) throws IOException {
    Dataset<Row> ours = spark.read().parquet(RELEASED.toString());
    Dataset<Row> foreign =
        value == null
            ? ours.select(column)
            : ours.withColumn(column, org.apache.spark.sql.functions.expr(value));
    foreign.write().parquet(folder + "/table");
    assertRefused("in", "out", "table", cause);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsThatSomeoneAppendedAreRefused(boolean continuedBefore) throws IOException {
    layOutReleasedRun("table");
    if (continuedBefore) {
      run();
    }
    spark.read().parquet(RELEASED.toString()).write().mode("append").parquet(folder + "/table");
    assertRefused("in", "out", "table", "not written together");
  }

  @ParameterizedTest
  @CsvSource({
    "out, in, of their own",
    "out, out, of their own",
    "out, ., of their own",
    "table/out, table, of their own",
    "in, table, of their own",
    "link, table, of their own",
    "out, link, of their own",
    "out, file, is a file",
    "out, file/table, is a file",
    "file, table, is a file",
    "out, in/deep, b.wav",
    "out, out/deep, place of the output deep/b.wav",
    "out, out/a.wav/table, place of the output a.wav"
  })
  void aWrongPlaceIsRefused(String out, String table, String cause) throws IOException {
    Files.copy(CLIP, place("in/deep/b.wav"));
    Files.writeString(place("file"), "precious data");
    Files.createSymbolicLink(place("link"), folder.resolve("in"));
    assertRefused("in", out, table, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"in/table", "out/table"})
  void theTableMayLieInsideATree(String table) throws IOException {
    Map<String, Row> rows = run("in", "out", table);
    assertThat(run("in", "out", table)).isEqualTo(rows).containsOnlyKeys("a.wav");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1]", "{a,b}", "*", "?", "a,b", "10:30", "a b", "%20", "%", "#", "\\"})
  void pathsAreTakenLiterally(String odd) throws IOException {
    String name = "d" + odd + "/f" + odd + ".wav";
    copyWithChecksums(odd + "/in" + odd + "/" + name);
    String[] places = {odd + "/in" + odd, odd + "/out" + odd, odd + "/table" + odd};
    Map<String, Row> rows = run(places[0], places[1], places[2]);
    assertThat(rows.get(name).getString(1)).isEqualTo("converted");
    assertThat(run(places[0], places[1], places[2])).isEqualTo(rows).containsOnlyKeys(name);
    assertThat(folder.resolve(places[1]).resolve(name)).isRegularFile();
    assertThat(readWithSpark(Files.move(folder.resolve(places[2]), place("plain"))))
        .isEqualTo(rows);
  }

  @Test
  void aRelativePathMayHaveAColon() throws IOException {
    assertThat(new Tree("take:1/in", new Configuration()).root().toUri().getPath())
        .isEqualTo(Path.of("take:1/in").toAbsolutePath().toString());
  }

  @Test
  void aFileThatDiffersFromItsChecksumsIsAFailedRow() throws IOException {
    flipByte(copyWithChecksums("in/flipped 10:30.wav"), 30_000);
    Files.write(copyWithChecksums("in/cut.wav"), Arrays.copyOf(Files.readAllBytes(CLIP), 4096));
    flipByte(copyWithChecksums("out/a.wav"), 30_000);
    Map<Path, String> before = everything();
    assertThat(run().values())
        .hasSize(3)
        .allSatisfy(row -> assertThat(row.<String>getAs("error")).contains("Checksum error"));
    assertThat(everything()).containsAllEntriesOf(before);
    assertThat(folder.resolve("out").toFile().list()).containsOnly("a.wav", ".a.wav.crc");
  }

  @Test
  void noStaleChecksumsStayBesideAnOutput() throws IOException {
    Files.delete(copyWithChecksums("out/a.wav"));
    run();
    assertThat(folder.resolve("out").toFile().list()).containsOnly("a.wav");
  }

  @Test
  void aDamagedTableIsRefused() throws IOException {
    run();
    Path file = folder.resolve("table/rows-000000001.parquet");
    flipByte(file, new String(Files.readAllBytes(file), "ISO-8859-1").indexOf("a.wav"));
    assertRefused("in", "out", "table", "checksum");
  }
}
