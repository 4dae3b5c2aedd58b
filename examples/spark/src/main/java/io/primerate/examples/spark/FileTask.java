package io.primerate.examples.spark;

import io.primerate.file.Conversion;
import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.spark.sql.Row;

/**
 * The work on one file, which runs on an executor.
 *
 * @param exists whether the output was left by a run that ended before it wrote its table
 */
record FileTask(String input, String output, boolean exists) implements Serializable {
  Row run(FileConverter converter, Tree inputs, Tree outputs) {
    try {
      return exists ? describe(outputs) : convert(converter, inputs, outputs);
    } catch (IOException | RuntimeException e) {
      return Results.failed(input, Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }

  private Row describe(Tree outputs) throws IOException {
    try (SeekableByteChannel file = outputs.open(output)) {
      return Results.found(input, output, FileInfo.of(Input.of(file)).frames());
    }
  }

  /**
   * A header is completed after its samples, and Hadoop cannot go back in a file that it writes. So
   * the output passes through the executor's own disk.
   */
  private Row convert(FileConverter converter, Tree inputs, Tree outputs) throws IOException {
    Path folder = Files.createTempDirectory("primerate-");
    Path local = folder.resolve("output." + FileType.ofName(output).orElseThrow().extension());
    try (SeekableByteChannel file = inputs.open(input)) {
      Conversion done = converter.convert(Input.of(file), Output.of(local));
      outputs.store(local, output);
      return Results.converted(input, output, done);
    } finally {
      Files.deleteIfExists(local);
      Files.delete(folder);
    }
  }
}
