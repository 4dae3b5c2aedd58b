package io.primerate.internal.files.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the old file's rights, and of temporary files. */
@EnabledOnOs(OS.LINUX)
class FileDestinationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-r--", "r--r-----"})
  void aReplacedFileKeepsItsRightsAndIsPrivateMeanwhile(String mode) throws IOException {
    Path target = Files.writeString(folder.resolve("a.wav"), "old");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString(mode));
    if (System.getProperty("user.name").equals("root")) {
      Files.setAttribute(target, "unix:uid", 1234);
      Files.setAttribute(target, "unix:gid", 2345);
    }
    Map<String, Object> before = Files.readAttributes(target, "unix:uid,gid,mode");
    try (Destination out = FileDestination.open(target, true)) {
      Path part = folder.toFile().listFiles((in, name) -> name.endsWith(".part"))[0].toPath();
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(part)))
          .isEqualTo(mode.substring(0, 3) + "------");
      out.write(new byte[] {'n'}, 0, 1);
      out.commit();
    }
    assertThat(target).hasContent("n");
    assertThat(Files.readAttributes(target, "unix:uid,gid,mode")).isEqualTo(before);
  }

  @Test
  void onlyAbandonedTemporaryFilesAreRemoved() throws IOException {
    Files.writeString(folder.resolve(".primerate-1f.part"), "abandoned");
    Files.writeString(folder.resolve(".primerate-notes.part"), "the user's");
    // The folder under a second name is swept a second time.
    try (Destination first = FileDestination.open(folder.resolve("a.wav"), false);
        Destination second = FileDestination.open(folder.resolve("./b.wav"), false)) {
      first.commit();
      second.commit();
    }
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(".primerate-notes.part", "a.wav", "b.wav");
  }
}
