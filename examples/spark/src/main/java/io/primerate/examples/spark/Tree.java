package io.primerate.examples.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;

/** A folder or one file in any of Hadoop's file systems. Files are named by their paths in it. */
final class Tree implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String UNFINISHED = ".unfinished";

  private final SerializableConfiguration hadoop;
  private final Path root;

  /** Where names start: at the root, or at the folder of a single file. */
  private final Path base;

  Tree(String location, Configuration hadoop) throws IOException {
    this.hadoop = new SerializableConfiguration(hadoop);
    Path given = new Path(location);
    FileSystem system = given.getFileSystem(hadoop);
    root = system.makeQualified(given);
    base = system.exists(root) && system.getFileStatus(root).isFile() ? root.getParent() : root;
  }

  /** The local file system would leave a file of checksums beside each output. */
  FileSystem system() throws IOException {
    FileSystem system = root.getFileSystem(hadoop.value());
    return system instanceof LocalFileSystem local ? local.getRaw() : system;
  }

  Path root() {
    return root;
  }

  /** Built from its parts, or a colon in a name would be taken for the end of a scheme. */
  private Path path(String name) {
    return new Path(base, new Path(null, null, name));
  }

  boolean exists() throws IOException {
    return system().exists(root);
  }

  boolean holds(Tree other) {
    return (other.base + "/").startsWith(root + "/");
  }

  /** All files in order, but for hidden ones and those of other trees that lie inside. */
  Set<String> files(Tree... others) throws IOException {
    Set<String> names = new TreeSet<>();
    addFiles(root, "", names, others);
    return names;
  }

  private void addFiles(Path folder, String prefix, Set<String> names, Tree... others)
      throws IOException {
    for (FileStatus entry : system().listStatus(folder)) {
      Path path = entry.getPath();
      if (path.getName().startsWith(".")
          || Arrays.stream(others).anyMatch(tree -> tree.root.equals(path))) {
        continue;
      }
      if (entry.isDirectory()) {
        addFiles(path, prefix + path.getName() + "/", names, others);
      } else {
        names.add(prefix + path.getName());
      }
    }
  }

  SeekableByteChannel open(String name) throws IOException {
    long size = system().getFileStatus(path(name)).getLen();
    return new HadoopChannel(system().open(path(name)), size);
  }

  /** The file only gets its name once it is whole, so a task that dies leaves no half of it. */
  void store(java.nio.file.Path local, String name) throws IOException {
    FileSystem system = system();
    Path part = path(UNFINISHED + "/" + UUID.randomUUID());
    try (OutputStream out = system.create(part)) {
      Files.copy(local, out);
    }
    Path place = path(name);
    system.mkdirs(place.getParent());
    // Another attempt at the same task may have been first, with the same bytes.
    boolean stored = !system.exists(place) && system.rename(part, place);
    if (!stored && !system.getFileStatus(place).isFile()) {
      throw new IOException("a folder is in the place of its output " + name);
    }
  }

  void deleteUnfinished() throws IOException {
    system().delete(path(UNFINISHED), true);
  }
}
