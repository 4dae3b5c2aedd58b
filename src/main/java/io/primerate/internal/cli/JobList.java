package io.primerate.internal.cli;

import io.primerate.internal.cli.file.Destination;
import io.primerate.internal.cli.file.FileNames;
import io.primerate.internal.cli.file.FileType;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs inputs with outputs, so that no output lands on an input or on another output. */
final class JobList {
  private static final Set<String> COMPRESSED = Set.of("mp3", "ogg", "oga", "flac");

  private final @Nullable FileType type;
  private final boolean rawInput;
  private final List<Job> jobs = new ArrayList<>();

  private JobList(@Nullable FileType type, boolean rawInput) {
    this.type = type;
    this.rawInput = rawInput;
  }

  /**
   * The jobs of a command line, whose last name is the output.
   *
   * @throws IllegalArgumentException if the names make no sense together
   */
  static List<Job> of(List<String> names, @Nullable FileType type, boolean rawInput)
      throws IOException {
    List<Path> inputs = names.subList(0, names.size() - 1).stream().map(FileNames::path).toList();
    String last = names.get(names.size() - 1);
    Path output = FileNames.path(last);
    JobList list = new JobList(type, rawInput);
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
    FileType chosen = type != null ? type : FileType.of(output);
    if (chosen == null && !Destination.isStream(output)) {
      throw new IllegalArgumentException(
          FileNames.show(output) + ": name the output .wav, .aiff, .au or .raw, or give --type");
    }
    jobs.add(new Job(input, output, chosen, false, null));
  }

  private void addToFolder(List<Path> inputs, Path folder) throws IOException {
    boolean isFile =
        Files.exists(folder) || Destination.isStream(folder) || FileType.of(folder) != null;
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
        add(input, folder.resolve(input.getFileName()));
      }
    }
  }

  private void add(Path input, Path output) {
    FileType own = FileType.of(output);
    FileType fallback = rawInput ? FileType.RAW : FileType.WAV;
    FileType chosen = type != null ? type : Objects.requireNonNullElse(own, fallback);
    Path named = chosen == own ? output : FileNames.withExtension(output, chosen.extension());
    jobs.add(new Job(input, named, chosen, true, null));
  }

  private void addTree(Path root, Path folder) throws IOException {
    int before = jobs.size();
    Object outputKey = identity(folder);
    Files.walkFileTree(
        root,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            boolean passed =
                !inner.equals(root) && (isHidden(inner) || identity(inner).equals(outputKey));
            return passed ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file) && !attributes.isOther() && isAudio(file)) {
              add(file, folder.resolve(file.subpath(root.getNameCount(), file.getNameCount())));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            jobs.add(new Job(file, folder, type, true, Causes.of(failure)));
            return FileVisitResult.CONTINUE;
          }
        });
    if (jobs.size() == before) {
      jobs.add(new Job(root, folder, type, true, "the folder holds no audio files"));
    }
    jobs.subList(before, jobs.size()).sort(Comparator.comparing(Job::input));
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  private boolean isAudio(Path file) {
    FileType own = FileType.of(file);
    if (rawInput) {
      return own == FileType.RAW;
    }
    return own == null ? COMPRESSED.contains(FileNames.extension(file)) : own != FileType.RAW;
  }

  private List<Job> guarded() {
    Set<Object> inputs = new HashSet<>();
    for (Job job : jobs) {
      inputs.add(
          identity(job.input().equals(FileNames.STANDARD) ? Path.of("/dev/stdin") : job.input()));
    }
    Map<Object, Path> outputs = new HashMap<>();
    List<Job> guarded = new ArrayList<>();
    for (Job job : jobs) {
      if (job.refusal() != null || Destination.isStream(job.output())) {
        guarded.add(job);
        continue;
      }
      String output = "its output " + FileNames.show(job.output());
      Object key = identity(job.output());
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

  /** The same for all names of one file, links included. */
  private static Object identity(Path path) {
    try {
      Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      return key != null ? key : path.toRealPath();
    } catch (IOException notThere) {
      return path.toAbsolutePath().normalize();
    }
  }
}
