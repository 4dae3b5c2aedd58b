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
import java.util.Objects;
import org.apache.spark.sql.Row;

/**
 * The work on one file, which runs on an executor.
 *
 * @param exists whether the output was left by a run that ended before it wrote its table
 */
record FileTask(String input, String output, boolean exists) implements Serializable {
  Row run(FileConverter converter, Tree inputs, Tree outputs) {
    try (Scratch copy = Scratch.named("input")) {
      (exists ? outputs : inputs).fetch(exists ? output : input, copy.file());
      // As a channel, the copy has no name that could turn up in a message.
      try (SeekableByteChannel file = Files.newByteChannel(copy.file())) {
        return exists
            ? Results.found(input, output, FileInfo.of(Input.of(file)).frames())
            : convert(converter, Input.of(file), outputs);
      }
    } catch (IOException | RuntimeException e) {
      return Results.failed(input, Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }

  /**
   * A header is completed after its samples, and Hadoop cannot go back in a file that it writes. So
   * the output passes through the executor's own disk.
   */
  private Row convert(FileConverter converter, Input source, Tree outputs) throws IOException {
    String extension = FileType.ofName(output).orElseThrow().extension();
    try (Scratch local = Scratch.named("output." + extension)) {
      Conversion done = converter.convert(source, Output.of(local.file()));
      outputs.store(local.file(), output);
      return Results.converted(input, output, done);
    }
  }
}
