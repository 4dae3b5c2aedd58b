package io.primerate.internal.cli;

import io.primerate.Resampler;
import io.primerate.sound.Primerate;
import java.io.PrintWriter;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import javax.sound.sampled.spi.FormatConversionProvider;
import picocli.CommandLine.Command;

/** The {@code info} command. */
@Command(
    name = "info",
    description = "Says whether Primerate is the active converter, and which kernels run.")
final class InfoCommand implements Runnable {
  private final Terminal terminal;

  InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    String others =
        ServiceLoader.load(FormatConversionProvider.class).stream()
            .map(provider -> provider.type().getName())
            .filter(name -> !name.startsWith("com.sun.") && !name.startsWith("io.primerate."))
            .collect(Collectors.joining(", "));
    PrintWriter out = terminal.text();
    out.println(new Main.Version().getVersion()[0] + " on Java " + Runtime.version());
    out.println(
        "Active converter: "
            + (Primerate.isActive()
                ? "yes, AudioSystem gives rate changes to Primerate"
                : "no, AudioSystem prefers another; put the jar on the class path, or call"
                    + " Primerate.convert"));
    out.println("Kernels: " + Resampler.kernels());
    out.println("Other providers: " + (others.isEmpty() ? "none" : others));
  }
}
