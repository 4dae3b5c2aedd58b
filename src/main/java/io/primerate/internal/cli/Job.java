package io.primerate.internal.cli;

import io.primerate.file.FileType;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One input and its output.
 *
 * @param type of the output, or null for the input's own
 * @param inFolder whether the output's folders are ours to create
 * @param optional whether it was found in a folder beside files of our own types, and needs another
 *     decoder. If it cannot be started, it is then skipped with a warning.
 * @param refusal why it must not run, or null
 */
record Job(
    Path input,
    Path output,
    @Nullable FileType type,
    boolean inFolder,
    boolean optional,
    @Nullable String refusal) {
  Job refused(String reason) {
    return new Job(input, output, type, inFolder, optional, reason);
  }

  /** Whether its output is a file that is there already. */
  boolean hasOutput() {
    return !FileNames.isStream(output) && Files.isRegularFile(output);
  }
}
