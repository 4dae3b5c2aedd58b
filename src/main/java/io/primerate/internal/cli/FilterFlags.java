package io.primerate.internal.cli;

import io.primerate.ResamplerOptions;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that choose the filters. Each stands for the property of the same name. */
final class FilterFlags {
  private final Map<String, String> properties = new HashMap<>();

  @Option(
      names = "--quality",
      order = 20,
      paramLabel = "Q",
      description = "fast, high (default) or best.")
  void quality(String value) {
    set("quality", value);
  }

  @Option(
      names = "--aliasing",
      order = 21,
      paramLabel = "A",
      description = "none, or transition: what lies just above the passband may fold.")
  void aliasing(String value) {
    set("aliasing", value);
  }

  @Option(
      names = "--structure",
      order = 22,
      paramLabel = "S",
      description =
          "auto (default), two-stage-fir, two-stage-iir, one-stage-fir, nth-band-iir or low-delay.")
  void structure(String value) {
    set("structure", value);
  }

  @Option(
      names = "--passband",
      order = 23,
      paramLabel = "P",
      description = "Passband edge, as a fraction of the lower Nyquist frequency.")
  void passband(String value) {
    set("passband", value);
  }

  @Option(
      names = "--attenuation",
      order = 24,
      paramLabel = "DB",
      description = "Stopband attenuation.")
  void attenuation(String value) {
    set("attenuation", value);
  }

  @Option(
      names = "--ripple",
      order = 25,
      paramLabel = "DB",
      description = "Passband ripple, peak to peak.")
  void ripple(String value) {
    set("ripple", value);
  }

  @Option(
      names = "--phase",
      order = 26,
      paramLabel = "P",
      description = "linear (default), or minimum: no ringing before a click.")
  void phase(String value) {
    set("phase", value);
  }

  @Option(
      names = "--blocks",
      order = 27,
      paramLabel = "B",
      description = "long: faster where nothing may alias, and the default of convert; or short.")
  void blocks(String value) {
    set("blocks", value);
  }

  void set(String option, String value) {
    properties.put("primerate." + option, value);
  }

  /** The options from the system properties and the flags. A flag wins over a property. */
  ResamplerOptions options(CommandSpec command) {
    try {
      return ResamplerOptions.defaults().withSystemProperties().withProperties(properties);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), ErrorMessages.of(e), e);
    }
  }
}
