package io.primerate.it;

import static io.primerate.testing.Programs.split;

import io.primerate.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds an application that depends on the jars under test. */
final class OutsideProject {
  private OutsideProject() {}

  /**
   * Runs Maven, and returns what it prints. The jars go into a repository of the project's own, so
   * that the user's stays as it is.
   *
   * @param pom a file in src/test/resources
   * @param program the application's only class
   */
  static String build(Path project, String pom, Class<?> program, String goals) throws IOException {
    Path repository = project.resolve("repository");
    Path installed =
        Files.createDirectories(repository.resolve("io/primerate/primerate/" + Jars.VERSION));
    String artifact = "primerate-" + Jars.VERSION;
    Files.copy(Jars.ORDINARY, installed.resolve(artifact + ".jar"));
    Files.copy(Jars.CLI, installed.resolve(artifact + "-cli.jar"));
    Files.copy(Path.of("pom.xml"), installed.resolve(artifact + ".pom"));
    Files.copy(Path.of("src/test/resources", pom), project.resolve("pom.xml"));
    Path sources = Files.createDirectories(project.resolve("src/main/java/io/primerate/it"));
    String source = program.getSimpleName() + ".java";
    Files.copy(Path.of("src/test/java/io/primerate/it", source), sources.resolve(source));

    String launcher = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
    return Programs.run(
            Path.of(System.getProperty("maven.home"), "bin", launcher),
            split("-B -q --lax-checksums " + goals + " -f"),
            project,
            "-Dmaven.repo.local=" + repository,
            "-Ddownloaded=" + Path.of(System.getProperty("maven.repository")).toUri(),
            "-Dversion.under.test=" + Jars.VERSION)
        .succeeded()
        .text();
  }
}
