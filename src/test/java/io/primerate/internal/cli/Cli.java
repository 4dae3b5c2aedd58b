package io.primerate.internal.cli;

import io.primerate.testing.Programs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Runs the command line in this JVM. */
final class Cli {
  private Cli() {}

  static Programs.Result run(Object... arguments) {
    return pipe(new byte[0], false, arguments);
  }

  static Programs.Result pipe(byte[] input, boolean interactive, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, errors, interactive);
    int exitCode = Main.run(terminal, Programs.words(arguments).toArray(new String[0]));
    return new Programs.Result(
        exitCode, out.toByteArray(), errors.toString(StandardCharsets.UTF_8));
  }
}
