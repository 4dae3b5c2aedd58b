package io.primerate.internal.cli;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import io.primerate.testing.Programs.Result;
import io.primerate.testing.Signals;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandTest {
  private static final Gson JSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();
  private static final String EXAMPLE = " --passband 0.8 --ripple 0.2 --attenuation 48";

  private static JsonObject design(String flags) {
    return JSON.fromJson(
        Cli.run(split("design --json " + flags)).succeeded().text(), JsonObject.class);
  }

  @ParameterizedTest
  @CsvSource({"8k, 24k", "24k, 8k"})
  void theMeasuredResponseIsThatOfTheCoefficients(String from, String to) {
    JsonObject design =
        design("--from " + from + " --to " + to + " --structure one-stage-fir" + EXAMPLE);
    double[] taps =
        JSON.fromJson(
            design.getAsJsonArray("stages").get(0).getAsJsonObject().get("coefficients"),
            double[].class);
    double leak =
        IntStream.rangeClosed(2000, 5000)
            .mapToDouble(i -> Signals.gain(taps, i / 1e4))
            .max()
            .orElseThrow();

    assertThat(design.getAsJsonObject("measured").get("attenuation").getAsDouble())
        .isCloseTo(-Signals.decibels(leak), within(0.01));
    assertThat(design.get("multiplicationRate").getAsDouble())
        .isEqualTo((taps.length + 1) / 2 / 3.0);
    assertThat(design.get("executedMultiplicationRate").getAsDouble())
        .isCloseTo(taps.length / 3.0, within(1e-9));
    assertThat(design.get("groupDelayDeviation").getAsDouble()).isZero();
  }

  @Test
  void theTextAndTheComparisonGiveBothMultiplicationRates() {
    String flags = "--from 24k --to 8k" + EXAMPLE;
    JsonObject design = design(flags);
    String counted =
        String.format(Locale.ROOT, "%.2f", design.get("multiplicationRate").getAsDouble());
    String run =
        String.format(Locale.ROOT, "%.2f", design.get("executedMultiplicationRate").getAsDouble());

    assertThat(Cli.run(split("design " + flags)).succeeded().text())
        .containsPattern("Multiplication rate: +" + counted)
        .containsPattern("Multiplications run: +" + run);
    assertThat(Cli.run(split("design --compare " + flags)).succeeded().text())
        .containsPattern("auto +" + counted + " +" + run);
  }

  @ParameterizedTest
  @CsvSource({
    "two-stage-iir, 24k, 48, 0.32",
    "nth-band-iir, 24k, 48, 0.66",
    "two-stage-iir, 56k, 70, 0.15",
    "nth-band-iir, 56k, 70, 0.38"
  })
  void groupDelayDeviatesAsInThePaper(String structure, String to, int decibels, double deviation) {
    JsonObject design =
        design(
            "--from 8k --to "
                + to
                + " --structure "
                + structure
                + EXAMPLE.replace("48", "" + decibels));
    assertThat(design.get("groupDelayDeviation").getAsDouble()).isCloseTo(deviation, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({"44.1k, 16k", "48000, 22254.545", "16k, 44.1k"})
  void measuresAnyRatio(String from, String to) {
    JsonObject measured =
        design("--quality fast --from " + from + " --to " + to).getAsJsonObject("measured");
    assertThat(measured.get("attenuation").getAsDouble()).isBetween(90.0, 105.0);
    assertThat(measured.get("ripple").getAsDouble()).isBetween(0.002, 0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "44100, 48000",
    "48000, 44100",
    "44100, 16000",
    "44100, 44101",
    "48001, 16000",
    "11025, 96000"
  })
  void measuresTheStopbandAtRatiosThatAreNotWhole(int from, int to) {
    String json = Cli.run("design", "--from", from, "--to", to, "--json").succeeded().text();
    assertThat(
            JsonParser.parseString(json)
                .getAsJsonObject()
                .getAsJsonObject("measured")
                .get("attenuation")
                .getAsDouble())
        .isBetween(133.0, 143.0);
  }

  @Test
  void comparesAndDrawsEveryStructureThatFits(@TempDir Path folder) throws Exception {
    Path plot = folder.resolve("a.svg");
    Result result = Cli.run(split("design --from 8k --to 12k --compare" + EXAMPLE), "--plot", plot);
    assertThat(result.succeeded().text())
        .contains("two-stage-iir", "low-delay", "needs a whole ratio");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(plot.toFile())
                .getElementsByTagName("polyline")
                .getLength())
        .isEqualTo(3 * 5);
    assertThat(design("--from 8k --to 12k --compare" + EXAMPLE).getAsJsonArray("structures"))
        .hasSize(6);
  }

  @ParameterizedTest
  @CsvSource({
    "design --from 8k, 2, --to",
        "design --from 8k --to 9k --structure nth-band-iir, 1, whole ratio",
    "design --from 8k --to 16k --plot a.png, 1, .svg", "'', 2, subcommand"
  })
  void failuresAreOneLine(String command, int exitCode, String cause) {
    Result result = Cli.run(split(command));
    assertThat(result.exitCode()).isEqualTo(exitCode);
    assertThat(result.errors()).hasLineCount(1).contains(cause);
  }
}
