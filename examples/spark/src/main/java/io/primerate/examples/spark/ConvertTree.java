package io.primerate.examples.spark;

import io.primerate.file.FileConverter;
import io.primerate.file.FileType;
import io.primerate.file.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Converts a tree of audio files into its mirror, and leaves a table with a row for each file. */
public final class ConvertTree {
  private static final Set<String> COMPRESSED =
      Set.of("flac", "mp3", "ogg", "oga", "opus", "webm", "weba", "mka", "mkv");

  /** A task that is retried converts all its files again, so it should not have many. */
  private static final int FILES_PER_TASK = 200;

  private ConvertTree() {}

  /** Takes the input, the output and the table, and then perhaps a rate and a channel count. */
  public static void main(String[] args) throws IOException {
    if (args.length < 3 || args.length > 5) {
      System.err.println(
          "Give INPUT OUTPUT TABLE [RATE [CHANNELS]]. The default is 16000 Hz mono.");
      System.exit(2);
    }
    Target target =
        Target.likeInput()
            .withRate(args.length > 3 ? Double.parseDouble(args[3]) : 16_000)
            .withChannels(args.length > 4 ? Integer.parseInt(args[4]) : 1);
    SparkSession spark = SparkSession.builder().appName("Primerate").getOrCreate();
    try {
      run(spark, FileConverter.to(target), args[0], args[1], args[2]).show(20, 60);
    } finally {
      spark.stop();
    }
  }

  /** Does whatever is missing, and returns the table. */
  static Dataset<Row> run(
      SparkSession spark, FileConverter converter, String input, String output, String table)
      throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Configuration hadoop = context.hadoopConfiguration();
    Tree inputs = new Tree(input, hadoop);
    Tree outputs = new Tree(output, hadoop);
    Tree tableFolder = new Tree(table, hadoop);
    outputs.requireFolder("the output");
    tableFolder.requireFolder("the table");
    if (outputs.holds(inputs) || tableFolder.holds(inputs) || tableFolder.holds(outputs)) {
      throw new IllegalArgumentException(
          "the output and the table each need a folder of their own");
    }
    Table results = new Table(tableFolder);
    Map<String, Row> earlier = results.rows();
    earlier.values().removeIf(row -> row.isNullAt(Results.SCHEMA.fieldIndex("output")));
    Set<String> done = outputs.exists() ? outputs.files() : Set.of();

    List<Row> rows = new ArrayList<>();
    List<FileTask> tasks = new ArrayList<>();
    Map<String, String> owners = new HashMap<>();
    for (String name : inputs.files(outputs, tableFolder)) {
      String mirrored = outputName(name);
      String rival = mirrored == null ? null : owners.putIfAbsent(mirrored, name);
      if (mirrored == null) {
        rows.add(Results.skipped(name));
      } else if (rival != null) {
        rows.add(Results.failed(name, "its output " + mirrored + " is also that of " + rival));
      } else if (done.contains(mirrored) && earlier.containsKey(name)) {
        rows.add(earlier.get(name));
      } else {
        tasks.add(new FileTask(name, mirrored, done.contains(mirrored)));
      }
    }

    Set<String> clashes = outputs.clashes(owners.keySet(), tableFolder);
    if (!clashes.isEmpty()) {
      throw new IllegalArgumentException(
          "the table is in the place of the output " + clashes.iterator().next());
    }

    int partitions = Math.max(4 * context.defaultParallelism(), tasks.size() / FILES_PER_TASK);
    try {
      rows.addAll(
          context
              .parallelize(tasks, Math.max(1, Math.min(tasks.size(), partitions)))
              .map(task -> task.run(converter, inputs, outputs))
              .collect());
      results.replace(rows);
    } finally {
      outputs.deleteUnfinished();
    }
    return spark.createDataFrame(rows, Results.SCHEMA).orderBy("input");
  }

  /** As the command line has it: compressed files become WAV. It is null for what is not audio. */
  private static @Nullable String outputName(String name) {
    int extension = name.lastIndexOf('.') + 1;
    if (extension > 0 && COMPRESSED.contains(name.substring(extension).toLowerCase(Locale.ROOT))) {
      return name.substring(0, extension) + FileType.WAV.extension();
    }
    return FileType.ofName(name).orElse(FileType.RAW) == FileType.RAW ? null : name;
  }
}
