package io.primerate.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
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
    if (converts(arguments)) {
      HeadStart.begin(arguments);
    }
    // Otherwise picocli loads dozens of classes for types of flags that we do not have.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    Terminal terminal = Terminal.ofProcess();
    if (converts(arguments) || (arguments.length > 0 && arguments[0].equals("info"))) {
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

  /**
   * Builds the commands. picocli takes long to inspect each one, so a conversion builds only its
   * own.
   */
  private static CommandLine commands(Terminal terminal, String... arguments) {
    CommandLine line =
        new CommandLine(new Main()).addSubcommand(new ConvertCommand(terminal).described());
    if (converts(arguments)) {
      return line;
    }
    return line.addSubcommand(new DesignCommand(terminal))
        .addSubcommand(new InfoCommand(terminal))
        .addSubcommand(new CommandLine.HelpCommand());
  }

  static int run(Terminal terminal, String... arguments) {
    PrintWriter out = terminal.text();
    Failures failures = new Failures(terminal);
    int exitCode =
        commands(terminal, arguments)
            .registerConverter(Path.class, new PathConverter())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(terminal.errors())
            .setParameterExceptionHandler(failures)
            .setExecutionExceptionHandler(failures)
            .execute(arguments);
    if (out.checkError() && exitCode == ExitCode.OK) {
      terminal.report("standard output could not be written");
      return ExitCode.SOFTWARE;
    }
    return exitCode;
  }

  /**
   * Prints failures, and picks their exit codes. This is a class and not two lambdas, because a
   * lambda would keep picocli's interfaces out of the launcher's class archive.
   */
  private record Failures(Terminal terminal)
      implements IParameterExceptionHandler, IExecutionExceptionHandler {
    @Override
    public int handleParseException(ParameterException wrong, String[] arguments) {
      terminal.report(UsageHints.explain(wrong, arguments));
      return ExitCode.USAGE;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine line, ParseResult parsed) {
      terminal.report(ErrorMessages.of(failure));
      return ExitCode.SOFTWARE;
    }
  }

  private static final class PathConverter implements ITypeConverter<Path> {
    @Override
    public Path convert(String name) {
      try {
        return FileNames.path(name);
      } catch (IllegalArgumentException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Primerate " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
