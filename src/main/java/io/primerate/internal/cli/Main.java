package io.primerate.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The command line. */
@Command(
    name = "primerate",
    description = "Converts sample rates: exact in length, clean, low in delay and fast.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:done", "1:a file or a design failed", "2:wrong usage"})
public final class Main {
  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] arguments) {
    Terminal terminal = Terminal.ofProcess();
    if (converts(arguments)) {
      terminal.interrupt().watch();
    }
    int exitCode;
    try {
      exitCode = run(terminal, FileNames.recover(arguments));
    } finally {
      terminal.interrupt().finish();
    }
    System.exit(exitCode);
  }

  private static boolean converts(String... arguments) {
    return arguments.length > 0 && arguments[0].equals("convert");
  }

  /** picocli is slow to look at a command, so a conversion does not wait for the others. */
  private static CommandLine commands(Terminal terminal, String... arguments) {
    CommandLine line = new CommandLine(new Main()).addSubcommand(new ConvertCommand(terminal));
    if (converts(arguments)) {
      return line;
    }
    return line.addSubcommand(new DesignCommand(terminal))
        .addSubcommand(new InfoCommand(terminal))
        .addSubcommand(new CommandLine.HelpCommand());
  }

  static int run(Terminal terminal, String... arguments) {
    PrintWriter out = terminal.text();
    int exitCode =
        commands(terminal, arguments)
            .registerConverter(Path.class, FileNames::path)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(terminal.errors())
            .setParameterExceptionHandler(
                (wrong, ignored) -> {
                  terminal.report(Slips.explain(wrong, arguments));
                  return ExitCode.USAGE;
                })
            .setExecutionExceptionHandler(
                (failure, ignored, parsed) -> {
                  terminal.report(Causes.of(failure));
                  return ExitCode.SOFTWARE;
                })
            .execute(arguments);
    if (out.checkError() && exitCode == ExitCode.OK) {
      terminal.report("standard output could not be written");
      return ExitCode.SOFTWARE;
    }
    return exitCode;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Primerate " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
