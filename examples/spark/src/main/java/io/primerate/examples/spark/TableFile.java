package io.primerate.examples.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * One Parquet file of the table. Spark's reader would take its path for a pattern, and Spark's
 * writer works on whole folders, so this uses Parquet's own.
 *
 * @param mark what the job has put in the footer, which is null in a file that Spark wrote
 */
record TableFile(List<Row> rows, @Nullable String mark) {
  private static final String MARK = "primerate.replaces";
  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";
  private static final Set<String> STATUSES = Set.of("converted", "found", "failed", "skipped");
  private static final MessageType COLUMNS =
      MessageTypeParser.parseMessageType(
          """
          message spark_schema {
            optional binary input (STRING);
            optional binary status (STRING);
            optional binary output (STRING);
            optional int64 frames;
            optional int64 clippedSamples;
            optional group warnings (LIST) { repeated group list { optional binary element (STRING); } }
            optional binary error (STRING);
          }
          """);

  /** Throws unless the file has exactly the table's columns, and only rows that the job makes. */
  static TableFile read(Path file) throws IOException {
    ParquetReadOptions checked = ParquetReadOptions.builder().usePageChecksumVerification().build();
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file), checked)) {
      Map<String, String> footer = reader.getFileMetaData().getKeyValueMetaData();
      String schema = footer.get(SPARK_SCHEMA);
      if (schema == null || !DataType.fromJson(schema).equals(Results.SCHEMA)) {
        throw new IOException("its columns are not those of the job's table");
      }
      MessageType columns = reader.getFileMetaData().getSchema();
      List<Row> rows = new ArrayList<>();
      for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
        RecordReader<Group> records =
            new ColumnIOFactory()
                .getColumnIO(columns)
                .getRecordReader(pages, new GroupRecordConverter(columns));
        for (long i = 0; i < pages.getRowCount(); i++) {
          rows.add(toRow(records.read()));
        }
      }
      return new TableFile(rows, footer.get(MARK));
    }
  }

  static void write(Path file, List<Row> rows, String mark) throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(COLUMNS)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withExtraMetaData(Map.of(SPARK_SCHEMA, Results.SCHEMA.json(), MARK, mark))
            .build()) {
      for (Row row : rows) {
        writer.write(toGroup(row));
      }
    }
  }

  private static Row toRow(Group group) throws IOException {
    Object[] values = new Object[COLUMNS.getFieldCount()];
    for (int column = 0; column < values.length; column++) {
      if (group.getFieldRepetitionCount(column) > 0) {
        values[column] =
            switch (COLUMNS.getFieldName(column)) {
              case "frames", "clippedSamples" -> group.getLong(column, 0);
              case "warnings" -> strings(group.getGroup(column, 0));
              default -> group.getString(column, 0);
            };
      }
    }
    if (values[0] == null || values[1] == null || !STATUSES.contains(values[1])) {
      throw new IOException("it has a row that the job does not write");
    }
    return RowFactory.create(values);
  }

  private static String[] strings(Group list) {
    String[] strings = new String[list.getFieldRepetitionCount(0)];
    for (int i = 0; i < strings.length; i++) {
      strings[i] = list.getGroup(0, i).getString(0, 0);
    }
    return strings;
  }

  private static Group toGroup(Row row) {
    Group group = new SimpleGroup(COLUMNS);
    for (int column = 0; column < row.size(); column++) {
      if (row.get(column) instanceof String text) {
        group.add(column, text);
      } else if (row.get(column) instanceof Long number) {
        group.add(column, number);
      } else if (row.get(column) instanceof String[] strings) {
        Group list = group.addGroup(column);
        for (String text : strings) {
          list.addGroup(0).add(0, text);
        }
      }
    }
    return group;
  }
}
