package io.primerate.internal.cli;

import io.primerate.file.FileType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs inputs with outputs, so that no output lands on an input or on another output. */
final class JobList {
  private final @Nullable FileType type;
  private final boolean rawInput;
  private final Terminal terminal;
  private final List<Job> jobs = new ArrayList<>();

  private JobList(@Nullable FileType type, boolean rawInput, Terminal terminal) {
    this.terminal = terminal;
    this.type = type;
    this.rawInput = rawInput;
  }

  /**
   * The jobs of a command line, whose last name is the output.
   *
   * @param terminal is told of the files in folders that get no job
   * @throws IllegalArgumentException if the names make no sense together
   */
  static List<Job> of(
      List<String> names, @Nullable FileType type, boolean rawInput, Terminal terminal)
      throws IOException {
    List<Path> inputs = names.subList(0, names.size() - 1).stream().map(FileNames::path).toList();
    String last = names.get(names.size() - 1);
    Path output = FileNames.path(last);
    JobList list = new JobList(type, rawInput, terminal);
    if (inputs.size() > 1 || isFolder(inputs.get(0)) || isFolder(output) || last.endsWith("/")) {
      list.addToFolder(inputs, output);
    } else {
      list.addOne(inputs.get(0), output);
    }
    return list.guarded();
  }

  private static boolean isFolder(Path path) {
    return !path.equals(FileNames.STANDARD) && Files.isDirectory(path);
  }

  private void addOne(Path input, Path output) {
    FileType chosen = type != null ? type : FileNames.type(output);
    if (chosen == null && !FileNames.isStream(output)) {
      throw new IllegalArgumentException(
          FileNames.show(output)
              + ": name the output .wav, .aiff, .au, .flac or .raw, or give --type");
    }
    jobs.add(new Job(input, output, chosen, false, false, null));
  }

  private void addToFolder(List<Path> inputs, Path folder) throws IOException {
    boolean isFile =
        Files.exists(folder) || FileNames.isStream(folder) || FileNames.type(folder) != null;
    if (isFile && !isFolder(folder)) {
      throw new IllegalArgumentException(
          FileNames.show(folder) + ": several inputs need a folder as output");
    }
    for (Path input : inputs) {
      if (input.equals(FileNames.STANDARD)) {
        throw new IllegalArgumentException("standard input needs a file as output, not a folder");
      } else if (isFolder(input)) {
        addTree(input, folder);
      } else {
        add(input, folder.resolve(input.getFileName()), false);
      }
    }
  }

  private void add(Path input, Path output, boolean optional) {
    FileType own = FileNames.type(output);
    FileType fallback = rawInput ? FileType.RAW : FileType.WAV;
    // Unless a type is given, a compressed input becomes WAV, even if we could write its type.
    FileType chosen = type != null ? type : own == null || own.isCompressed() ? fallback : own;
    Path named = chosen == own ? output : FileNames.withExtension(output, chosen.extension());
    jobs.add(new Job(input, named, chosen, true, optional, null));
  }

  private void addTree(Path root, Path folder) throws IOException {
    FolderScan scan = new FolderScan(root, folder, rawInput);
    scan.warnings().forEach(terminal::report);
    scan.inputs()
        .forEach(
            (file, failure) -> {
              if (failure.isPresent()) {
                jobs.add(new Job(file, folder, type, true, false, failure.get()));
              } else {
                add(file, mirrored(file, root, folder), false);
              }
            });
    for (Path file : scan.external()) {
      add(file, mirrored(file, root, folder), !scan.inputs().isEmpty());
    }
    if (scan.inputs().isEmpty() && scan.external().isEmpty()) {
      jobs.add(new Job(root, folder, type, true, false, "the folder holds no audio files"));
    }
  }

  private static Path mirrored(Path file, Path root, Path folder) {
    return folder.resolve(file.subpath(root.getNameCount(), file.getNameCount()));
  }

  private List<Job> guarded() {
    Set<Object> inputs = new HashSet<>();
    for (Job job : jobs) {
      inputs.add(
          FileNames.identity(
              job.input().equals(FileNames.STANDARD) ? Path.of("/dev/stdin") : job.input()));
    }
    Map<Object, Path> outputs = new HashMap<>();
    List<Job> guarded = new ArrayList<>();
    // Of two inputs with one output, a type of our own goes first.
    jobs.sort(Comparator.comparing(Job::optional));
    for (Job job : jobs) {
      boolean standard = job.output().equals(FileNames.STANDARD);
      if (standard && inputs.contains(terminal.outputIdentity())) {
        guarded.add(job.refused("standard output is the same file as this input"));
        continue;
      } else if (job.refusal() != null || FileNames.isStream(job.output())) {
        guarded.add(job);
        continue;
      }
      String output = "its output " + FileNames.show(job.output());
      Object key = FileNames.identity(job.output());
      Path rival = outputs.putIfAbsent(key, job.input());
      if (inputs.contains(key)) {
        guarded.add(job.refused(output + " is the same file as an input, which is never replaced"));
      } else if (rival != null) {
        guarded.add(job.refused(output + " is also that of " + FileNames.show(rival)));
      } else {
        guarded.add(job);
      }
    }
    return guarded;
  }
}
