package io.primerate.examples.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.util.SerializableConfiguration;

/**
 * A folder or one file in any of Hadoop's file systems. Files are named by their paths in it, and
 * no path is a pattern. It never overwrites a file, and never deletes a folder.
 */
final class Tree implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern ABSOLUTE = Pattern.compile("([A-Za-z][A-Za-z0-9+.-]*:)?/");
  private static final Pattern UNFINISHED =
      Pattern.compile("\\.primerate-[0-9a-f-]{36}\\.unfinished");

  private final SerializableConfiguration hadoop;
  private final Path root;

  /** Where names start: at the root, or at the folder of a single file. */
  private final Path base;

  Tree(String location, Configuration hadoop) throws IOException {
    this.hadoop = new SerializableConfiguration(hadoop);
    Path given = ABSOLUTE.matcher(location).lookingAt() ? new Path(location) : relative(location);
    FileSystem system = given.getFileSystem(hadoop);
    root = system.makeQualified(given);
    base = isFile(system, root) ? root.getParent() : root;
  }

  /** Built from its parts, or a colon in a name would be taken for the end of a scheme. */
  static Path relative(String name) {
    return new Path(null, null, name);
  }

  private static boolean isFile(FileSystem system, Path path) throws IOException {
    return system.exists(path) && system.getFileStatus(path).isFile();
  }

  /** The local file system would write checksums too. {@link Checksums} only reads them. */
  private FileSystem system() throws IOException {
    FileSystem system = root.getFileSystem(hadoop.value());
    return system instanceof LocalFileSystem local ? local.getRaw() : system;
  }

  Path root() {
    return root;
  }

  Path path(String name) {
    return new Path(base, relative(name));
  }

  /** The tree of that name in the same folder as this one. */
  Tree sibling(String name) throws IOException {
    return new Tree(new Path(root.getParent(), relative(name)).toString(), hadoop.value());
  }

  boolean exists() throws IOException {
    return system().exists(root);
  }

  /** Refuses a place where no folder can be. */
  void requireFolder(String role) throws IOException {
    for (Path place = root; place != null; place = place.getParent()) {
      if (isFile(system(), place)) {
        throw new IllegalArgumentException(role + " needs a folder, but " + place + " is a file");
      }
    }
  }

  /** A path in one spelling, with local links followed, and with a slash at its end. */
  private String canonical(Path path) throws IOException {
    String place =
        system() instanceof RawLocalFileSystem local
            ? local.pathToFile(path).getCanonicalPath().replace(java.io.File.separatorChar, '/')
            : path.toString();
    return place.endsWith("/") ? place : place + "/";
  }

  boolean holds(Tree other) throws IOException {
    return other.canonical(other.base).startsWith(canonical(root));
  }

  /** The names of the files that would be, lie in or stand in the way of the other tree. */
  Set<String> clashes(Set<String> names, Tree other) throws IOException {
    String here = canonical(base);
    String there = other.canonical(other.root);
    Set<String> clashing = new TreeSet<>();
    for (String name : names) {
      String place = here + name + "/";
      if (place.startsWith(there) || there.startsWith(place)) {
        clashing.add(name);
      }
    }
    return clashing;
  }

  /** What lies directly in the folder, hidden or not. */
  FileStatus[] entries() throws IOException {
    return exists() ? system().listStatus(root) : new FileStatus[0];
  }

  /** All files in order, but for hidden ones and those of other trees that lie inside. */
  Set<String> files(Tree... others) throws IOException {
    Set<String> excluded = new TreeSet<>();
    for (Tree other : others) {
      excluded.add(other.canonical(other.root));
    }
    Set<String> names = new TreeSet<>();
    addFiles(root, "", names, excluded);
    return names;
  }

  private void addFiles(Path folder, String prefix, Set<String> names, Set<String> excluded)
      throws IOException {
    for (FileStatus entry : system().listStatus(folder)) {
      Path path = entry.getPath();
      if (path.getName().startsWith(".")) {
        continue;
      }
      if (!entry.isDirectory()) {
        names.add(prefix + path.getName());
      } else if (!excluded.contains(canonical(path))) {
        addFiles(path, prefix + path.getName() + "/", names, excluded);
      }
    }
  }

  /** Reads every byte, so that damage is noticed even where a decoder would skip or forgive it. */
  void fetch(String name, java.nio.file.Path local) throws IOException {
    try (InputStream in = Checksums.open(system(), path(name))) {
      Files.copy(in, local);
    }
  }

  /** The file only gets its name once it is whole, so a task that dies leaves no half of it. */
  void store(java.nio.file.Path local, String name) throws IOException {
    FileSystem system = system();
    Path part = path(".primerate-" + UUID.randomUUID() + ".unfinished");
    try (OutputStream out = system.create(part)) {
      Files.copy(local, out);
    }
    Path place = path(name);
    system.mkdirs(place.getParent());
    if (!system.exists(place)) {
      // Checksums of an earlier file of this name would make the new one unreadable.
      Checksums.deleteFor(system, place);
      system.rename(part, place);
    }
    // Another attempt at the same task may have been first, with the same bytes.
    if (!isFile(system, place)) {
      throw new IOException(
          system.exists(place)
              ? "a folder is in the place of its output " + name
              : part + " could not be renamed to " + place);
    }
  }

  /** The checksums go first, since no later run would look for those of a file that is gone. */
  void delete(String name) throws IOException {
    Checksums.deleteFor(system(), path(name));
    if (!system().delete(path(name), false)) {
      throw new IOException(path(name) + " could not be deleted");
    }
  }

  /** Removes what {@link #store} has left, in this run or in one that was killed. */
  void deleteUnfinished() throws IOException {
    for (FileStatus entry : entries()) {
      if (entry.isFile() && UNFINISHED.matcher(entry.getPath().getName()).matches()) {
        system().delete(entry.getPath(), false);
      }
    }
  }
}
