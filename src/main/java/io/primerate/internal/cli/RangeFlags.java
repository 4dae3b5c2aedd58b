package io.primerate.internal.cli;

import io.primerate.file.FileConverter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which part of an input is converted, and how long that may be. */
final class RangeFlags {
  @Option(
      names = "--start",
      order = 13,
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description = "Leave out what comes before this time: 1.5 (seconds), 1:30, 250ms, 2h.")
  @Nullable Duration start;

  @Option(
      names = "--duration",
      order = 14,
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description = "Stop so long after the start.")
  @Nullable Duration duration;

  @Option(
      names = "--max-duration",
      order = 15,
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description = "Refuse a file whose output would last longer.")
  @Nullable Duration limit;

  FileConverter applyTo(FileConverter whole) {
    FileConverter converter = start == null ? whole : whole.withStart(start);
    converter = duration == null ? converter : converter.withDuration(duration);
    return limit == null ? converter : converter.withMaxDuration(limit);
  }
}
