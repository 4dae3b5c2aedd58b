package io.primerate.internal.files.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * The temporary file of an output. Its writer holds a lock on it, which the system lifts when the
 * process dies. So one without a lock was left by a killed run, and the next writer in its folder
 * removes it.
 */
final class PartFile implements Closeable {
  private static final String PREFIX = ".primerate-";
  private static final String SUFFIX = ".part";
  private static final int MOST_TRIES = 10;

  /** Listing a folder for each file of a batch would take quadratic time. */
  private static final long SWEEP_INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

  private static final int MOST_REMEMBERED_FOLDERS = 1000;
  private static final Map<Path, Long> LAST_SWEEPS = new ConcurrentHashMap<>();

  /** The names that this JVM is writing. Merely opening and closing one would lift its lock. */
  private static final Set<String> LIVE = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final SeekableByteChannel channel;
  private boolean locked;

  private PartFile(Path path, FileAttribute<?>... attributes) throws IOException {
    this.path = path;
    LIVE.add(nameOf(path));
    try {
      channel =
          Files.newByteChannel(
              path, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
    } catch (Throwable e) {
      LIVE.remove(nameOf(path));
      throw e;
    }
  }

  /** Makes an empty one in the target's own folder, so that it can be renamed in one step. */
  static PartFile beside(Path target, FileAttribute<?>... attributes) throws IOException {
    sweep(target.resolveSibling(""));
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
      PartFile part = new PartFile(target.resolveSibling(PREFIX + unique + SUFFIX), attributes);
      if (part.claim()) {
        return part;
      }
      part.close();
    }
    throw new IOException("another program keeps removing its temporary file");
  }

  /** Takes the lock. This fails if another run has swept the file up in its first moment. */
  private boolean claim() {
    if (!(channel instanceof FileChannel file)) {
      return true;
    }
    try {
      locked = file.tryLock() != null;
      return locked && Files.exists(path);
    } catch (OverlappingFileLockException sweptByAnotherClassLoader) {
      return false;
    } catch (IOException | UnsupportedOperationException noLocksHere) {
      // Then nobody can lock it in order to remove it either.
      return true;
    }
  }

  /** Removes what killed runs have left in a folder, and tells whether it could be listed. */
  private static boolean sweep(Path folder) {
    long now = System.nanoTime();
    Long last = LAST_SWEEPS.get(folder);
    if (last != null && now - last < SWEEP_INTERVAL_NANOS) {
      return true;
    } else if (LAST_SWEEPS.size() >= MOST_REMEMBERED_FOLDERS) {
      LAST_SWEEPS.clear();
    }
    LAST_SWEEPS.put(folder, now);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        if (isPartName(nameOf(file)) && !LIVE.contains(nameOf(file))) {
          removeIfAbandoned(file);
        }
      }
      return true;
    } catch (IOException | DirectoryIteratorException unlisted) {
      return false;
    }
  }

  private static boolean isPartName(String name) {
    return name.startsWith(PREFIX) && name.matches("\\.primerate-[0-9a-f]{1,16}\\.part");
  }

  private static boolean removeIfAbandoned(Path file) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel probe = FileChannel.open(file, StandardOpenOption.READ)) {
      return probe.tryLock(0, Long.MAX_VALUE, true) != null && Files.deleteIfExists(file);
    } catch (IOException | OverlappingFileLockException | UnsupportedOperationException notOurs) {
      return false;
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  Path path() {
    return path;
  }

  SeekableByteChannel channel() {
    return channel;
  }

  /** Whether the channel holds a lock, and so has to stay open until the file is renamed. */
  boolean isLocked() {
    return locked;
  }

  /** Removes the file, unless it has been renamed. */
  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      LIVE.remove(nameOf(path));
      Files.deleteIfExists(path);
    }
  }
}
