package io.primerate.internal.files.io;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The owner, group and mode of a file, for the one that replaces it. */
final class AccessRights {
  private static final List<List<PosixFilePermission>> OF_GROUP_AND_OTHERS =
      List.of(
          List.of(GROUP_READ, OTHERS_READ),
          List.of(GROUP_WRITE, OTHERS_WRITE),
          List.of(GROUP_EXECUTE, OTHERS_EXECUTE));

  private final PosixFileAttributes old;

  private AccessRights(PosixFileAttributes old) {
    this.old = old;
  }

  /** Those of a file, or null if its file system has no such thing. */
  static @Nullable AccessRights of(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return view == null ? null : new AccessRights(view.readAttributes());
  }

  /** The mode for the new file while it is written, when it may still have another group. */
  FileAttribute<?> ownerOnly() {
    Set<PosixFilePermission> mode = new HashSet<>(old.permissions());
    mode.retainAll(Set.of(OWNER_READ, OWNER_WRITE));
    return PosixFilePermissions.asFileAttribute(mode);
  }

  /** Gives them to a file, as far as this user may. Only root can give a file away. */
  void giveTo(Path file) throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    Set<PosixFilePermission> mode = new HashSet<>(old.permissions());
    if (!giveGroup(view)) {
      // Other people are in the file's group now, and none of them may gain a right by that.
      for (List<PosixFilePermission> pair : OF_GROUP_AND_OTHERS) {
        if (!mode.containsAll(pair)) {
          pair.forEach(mode::remove);
        }
      }
    }
    // Not through the view, which would open the file and so lift its lock.
    Files.setPosixFilePermissions(file, mode);
    giveOwner(view);
  }

  private boolean giveGroup(PosixFileAttributeView view) throws IOException {
    try {
      view.setGroup(old.group());
      return true;
    } catch (FileSystemException notAllowed) {
      return view.readAttributes().group().equals(old.group());
    }
  }

  private boolean giveOwner(PosixFileAttributeView view) throws IOException {
    try {
      view.setOwner(old.owner());
      return true;
    } catch (FileSystemException notAllowed) {
      return false;
    }
  }
}
