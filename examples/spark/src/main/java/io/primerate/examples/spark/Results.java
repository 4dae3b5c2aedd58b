package io.primerate.examples.spark;

import io.primerate.file.Conversion;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** The rows that say what happened to each file. */
final class Results {
  static final StructType SCHEMA =
      StructType.fromDDL(
          "input STRING, status STRING, output STRING, frames BIGINT, clippedSamples BIGINT,"
              + " warnings ARRAY<STRING>, error STRING");

  private Results() {}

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
}
