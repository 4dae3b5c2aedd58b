package io.primerate.internal.cli;

import io.primerate.file.FileType;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files below a folder, without hidden ones, sorted by what is to be done with them. */
final class FolderScan extends SimpleFileVisitor<Path> {
  private static final Map<String, List<String>> READABLE = FileType.readable();
  private static final List<String> EXTERNAL = FileType.externalExtensions();

  /**
   * The extensions of what lies beside the audio of a corpus or an album. Such files are skipped
   * without a warning.
   */
  private static final Set<String> NOT_AUDIO =
      Set.of(
          ("txt text md rst log json jsonl xml html yaml yml toml ini cfg csv tsv lab phn wrd trans textgrid"
                  + " eaf stm ctm rttm scp srt vtt lrc cue m3u m3u8 pls nfo md5 sha1 sha256 sfv pdf jpg jpeg png gif"
                  + " bmp svg db py sh npy npz")
              .split(" ", -1));

  /** Of the skipped files with one extension, so many are named, and the rest counted. */
  private static final int MOST_NAMED = 20;

  private final Path root;
  private final Object outputFolder;
  private final boolean rawInput;

  /** Each file to convert, with the reason if it could not even be looked at. */
  private final Map<Path, Optional<String>> inputs = new TreeMap<>();

  /** The files to convert that need a Java Sound decoder or ffmpeg. */
  private final Set<Path> external = new TreeSet<>();

  private final Map<String, Set<Path>> skipped = new TreeMap<>();

  FolderScan(Path root, Path outputFolder, boolean rawInput) throws IOException {
    this.root = root;
    this.outputFolder = FileNames.identity(outputFolder);
    this.rawInput = rawInput;
    Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, this);
  }

  @Override
  public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
    boolean passed =
        !inner.equals(root) && (isHidden(inner) || FileNames.identity(inner).equals(outputFolder));
    return passed ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    String extension = FileNames.extension(file);
    if (!isHidden(file) && !NOT_AUDIO.contains(extension)) {
      if (!attributes.isOther() && isAudio(file)) {
        inputs.put(file, Optional.empty());
      } else if (!attributes.isOther() && !rawInput && EXTERNAL.contains(extension)) {
        external.add(file);
      } else {
        skipped.computeIfAbsent(extension, any -> new TreeSet<>()).add(file);
      }
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) {
    // Another run's temporary file is hidden, and may be gone by the time that it is looked at.
    if (file.equals(root) || !isHidden(file)) {
      inputs.put(file, Optional.of(ErrorMessages.of(failure)));
    }
    return FileVisitResult.CONTINUE;
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  private boolean isAudio(Path file) {
    if (rawInput) {
      return FileNames.type(file) == FileType.RAW;
    }
    String extension = FileNames.extension(file);
    return READABLE.values().stream().anyMatch(extensions -> extensions.contains(extension));
  }

  Map<Path, Optional<String>> inputs() {
    return inputs;
  }

  Set<Path> external() {
    return external;
  }

  /** A line for each file that may be audio but is not converted. */
  List<String> warnings() {
    String reason =
        rawInput
            ? "with --in-rate, only .raw and .pcm files are taken from a folder"
            : "only files with the extension of an audio or video type are taken from a folder";
    List<String> lines = new ArrayList<>();
    skipped.forEach(
        (extension, files) -> {
          files.stream()
              .limit(MOST_NAMED)
              .forEach(file -> lines.add(FileNames.show(file) + ": warning: skipped; " + reason));
          if (files.size() > MOST_NAMED) {
            String kind = extension.isEmpty() ? "without an extension" : "named ." + extension;
            lines.add(
                FileNames.show(root)
                    + ": warning: skipped "
                    + (files.size() - MOST_NAMED)
                    + " more files "
                    + kind);
          }
        });
    return lines;
  }
}
