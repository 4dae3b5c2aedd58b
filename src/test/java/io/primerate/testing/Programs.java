package io.primerate.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs. */
public final class Programs {
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** What a program did. */
  public record Result(int exitCode, byte[] output, String errors) {
    public String text() {
      return new String(output, StandardCharsets.UTF_8);
    }

    public Result succeeded() {
      assertThat(exitCode)
          .as("exit code, with%n%s%s", errors, exitCode == 0 ? "" : text())
          .isZero();
      return this;
    }
  }

  private Programs() {}

  /** Skips the test where a tool is not installed. */
  public static void require(String tool) {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))),
        tool + " is not installed");
  }

  /** The words of a command, with lists flattened. */
  public static List<String> words(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
        .map(Object::toString)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public static List<String> split(String words) {
    return List.of(words.split(" "));
  }

  public static Result run(Object... command) {
    return run(new ProcessBuilder(words(command)), new byte[0]);
  }

  public static Result run(ProcessBuilder builder, byte[] input) {
    try {
      Path in = Files.write(Files.createTempFile("in", null), input);
      Path errors = Files.createTempFile("errors", null);
      // A pipe, since programs write other headers when they cannot seek.
      Process process = builder.redirectInput(in.toFile()).redirectError(errors.toFile()).start();
      process
          .onExit()
          .orTimeout(5, TimeUnit.MINUTES)
          .exceptionally(late -> process.destroyForcibly());
      byte[] output = process.getInputStream().readAllBytes();
      int exitCode = process.onExit().join().exitValue();
      String messages = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8);
      Files.delete(in);
      Files.delete(errors);
      return new Result(exitCode, output, messages);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
