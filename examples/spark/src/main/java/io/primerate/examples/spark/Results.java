package io.primerate.examples.spark;

import io.primerate.file.Conversion;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The Parquet table of what happened to each file. */
final class Results {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "input STRING, status STRING, output STRING, frames BIGINT, clippedSamples BIGINT,"
              + " warnings ARRAY<STRING>, error STRING");

  private final SparkSession spark;
  private final Tree folder;

  Results(SparkSession spark, Tree folder) {
    this.spark = spark;
    this.folder = folder;
  }

  static Row converted(String input, String output, Conversion done) {
    String[] warnings = done.warnings().toArray(new String[0]);
    return RowFactory.create(
        input, "converted", output, done.frames(), done.clippedSamples(), warnings, null);
  }

  /** An output that is whole, but whose clipped samples and warnings are no longer known. */
  static Row found(String input, String output, long frames) {
    return RowFactory.create(input, "found", output, frames, null, null, null);
  }

  static Row failed(String input, String error) {
    return RowFactory.create(input, "failed", null, null, null, null, error);
  }

  static Row skipped(String input) {
    return RowFactory.create(input, "skipped", null, null, null, null, null);
  }

  /** The rows of the last run that name an output, by their inputs. */
  Map<String, Row> withOutputs() throws IOException {
    if (!folder.exists() || folder.files().isEmpty()) {
      return Map.of();
    }
    // Reading fails on a folder that holds anything else, which so is never replaced.
    return read().where("output IS NOT NULL").collectAsList().stream()
        .collect(Collectors.toMap(row -> row.getString(0), row -> row));
  }

  /** Computing the rows converts the files. The old table stays until that is done. */
  Dataset<Row> replace(JavaRDD<Row> rows) throws IOException {
    Path next = new Path(folder.root().getParent(), "." + folder.root().getName() + ".new");
    spark.createDataFrame(rows, SCHEMA).write().mode(SaveMode.Overwrite).parquet(next.toString());
    folder.system().delete(folder.root(), true);
    if (!folder.system().rename(next, folder.root())) {
      throw new IOException("the table " + next + " could not be renamed to " + folder.root());
    }
    return read().orderBy("input");
  }

  private Dataset<Row> read() {
    return spark.read().parquet(folder.root().toString());
  }
}
