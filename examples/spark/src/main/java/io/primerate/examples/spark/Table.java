package io.primerate.examples.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Row;

/**
 * The folder of the table. A run adds one file with all rows, and only then deletes the files that
 * it has read and recognised, so every row is in the folder at every moment.
 */
final class Table {
  private static final String SUCCESS = "_SUCCESS";
  private static final Pattern OWN = Pattern.compile("rows-(\\d{9})\\.parquet");

  /** Version 1.0.0 let Spark write the table. The parts of one write share a random id. */
  private static final Pattern PART =
      Pattern.compile("part-\\d+-([0-9a-f-]{36})[-.]c\\d+(\\.\\w+)?\\.parquet");

  private final Tree folder;

  /** The order of the names is that of age. */
  private final NavigableMap<String, TableFile> files = new TreeMap<>();

  private int lastRun;

  /** The id of the parts that are here, or nothing. The next file is marked with it. */
  private String partsId = "";

  /** Reads the table, and refuses a folder in which a reader of Parquet would see anything else. */
  Table(Tree folder) throws IOException {
    this.folder = folder;
    for (FileStatus entry : folder.entries()) {
      String name = entry.getPath().getName();
      // Spark ignores such names, but for a partition's.
      boolean hidden = name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
      if (!hidden) {
        files.put(name, read(name, entry));
      }
    }
    String newestMark = files.isEmpty() ? null : files.lastEntry().getValue().mark();
    for (Map.Entry<String, TableFile> file : files.entrySet()) {
      Matcher own = OWN.matcher(file.getKey());
      Matcher part = PART.matcher(file.getKey());
      if (own.matches() && file.getValue().mark() != null) {
        lastRun = Integer.parseInt(own.group(1));
      } else if (part.matches()
          && (partsId.isEmpty() || partsId.equals(part.group(1)))
          && (newestMark == null || newestMark.equals(part.group(1)))) {
        partsId = part.group(1);
      } else {
        throw refusal(file.getKey(), "it was not written together with the rest by this job");
      }
    }
  }

  private TableFile read(String name, FileStatus entry) throws IOException {
    if (!entry.isFile() || !(OWN.matcher(name).matches() || PART.matcher(name).matches())) {
      throw refusal(name, "the job writes no such file");
    }
    try (Scratch local = Scratch.named("table.parquet")) {
      folder.fetch(name, local.file());
      return TableFile.read(local.file());
    } catch (IOException | RuntimeException e) {
      throw refusal(name, Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }

  private IllegalArgumentException refusal(String name, String reason) {
    return new IllegalArgumentException(
        "the table cannot be continued because of " + folder.path(name) + ": " + reason);
  }

  /** The newest row of each input. */
  Map<String, Row> rows() throws IOException {
    Map<String, Row> rows = ownRows();
    if (lastRun == 0) {
      rows.putAll(strandedRows());
    }
    return rows;
  }

  private Map<String, Row> ownRows() {
    Map<String, Row> rows = new HashMap<>();
    files.values().forEach(file -> file.rows().forEach(row -> rows.put(row.getString(0), row)));
    return rows;
  }

  /** Version 1.0.0 wrote the next table beside the old one, where it stayed if the run died. */
  private Map<String, Row> strandedRows() throws IOException {
    Tree next = folder.sibling("." + folder.root().getName() + ".new");
    if (Arrays.stream(next.entries()).noneMatch(file -> file.getPath().getName().equals(SUCCESS))) {
      return Map.of();
    }
    try {
      return new Table(next).ownRows();
    } catch (IllegalArgumentException someoneElses) {
      return Map.of();
    }
  }

  void replace(List<Row> rows) throws IOException {
    try (Scratch local = Scratch.named("table.parquet");
        Scratch empty = Scratch.named(SUCCESS)) {
      TableFile.write(local.file(), rows, partsId);
      folder.store(local.file(), String.format(Locale.ROOT, "rows-%09d.parquet", lastRun + 1));
      for (String name : files.keySet()) {
        folder.delete(name);
      }
      folder.store(Files.createFile(empty.file()), SUCCESS);
    } finally {
      folder.deleteUnfinished();
    }
  }
}
