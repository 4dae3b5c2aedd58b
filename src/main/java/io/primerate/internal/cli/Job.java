package io.primerate.internal.cli;

import io.primerate.file.FileType;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One input and its output.
 *
 * @param type of the output, or null for the input's own
 * @param inFolder whether the output's folders are ours to create
 * @param refusal why it must not run, or null
 */
record Job(
    Path input, Path output, @Nullable FileType type, boolean inFolder, @Nullable String refusal) {
  Job refused(String reason) {
    return new Job(input, output, type, inFolder, reason);
  }
}
