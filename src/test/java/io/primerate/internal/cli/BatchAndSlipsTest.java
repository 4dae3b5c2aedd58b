package io.primerate.internal.cli;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.primerate.file.FileInfo;
import io.primerate.file.Input;
import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on many files, and on command lines that were meant otherwise. */
class BatchAndSlipsTest {
  private static final byte[] SAMPLES = Audio.s16Bytes(Signals.tone(1 / 48.0, 0.9, 4800));
  private static final byte[] WAV = Riff.wav(Riff.fmt(1, 1, 2, 16), Riff.chunk("data", SAMPLES));

  @TempDir Path folder;
  private Path in;

  @BeforeEach
  void writeInput() throws IOException {
    in = Files.write(Files.createDirectory(folder.resolve("in")).resolve("a.wav"), WAV);
  }

  @ParameterizedTest
  @CsvSource({
    "convert IN OUT -r 16, 2, did you mean 16k?",
    "convert IN OUT --rate 44, 2, did you mean 44.1k?",
    "convert IN OUT 16000, 2, did you mean --rate 16000?",
    "convert IN OUT 44.1, 2, did you mean --rate 44.1k?",
    "convert IN OUT 16000 1, 2, did you mean --rate 16000 --channels 1?",
    "convert IN OUT rate 16k, 2, did you mean --rate 16k?",
    "convert IN OUT mono -r 8k, 2, did you mean --channels mono?",
    "convert IN OUT --in-rate 48k, 1, new rate with --rate",
    "covnert IN OUT, 2, did you mean convert?",
    "IN OUT, 2, did you mean convert",
    "desing --from 8k, 2, did you mean design?",
    "convert IN OUT --chanels 1, 2, did you mean --channels?",
    "convert IN OUT --rtae=16k, 2, did you mean --rate?",
    "convert IN OUT -rate 16k, 2, did you mean --rate?",
    "convert IN OUT --skip, 2, did you mean --skip-existing?",
    "convert IN OUT -ar 16000, 2, did you mean --rate?",
    "info IN --jsno, 2, did you mean --json?",
    "convert IN OUT -c quad, 2, 'mono, stereo'",
    "convert IN OUT --force --skip-existing, 2, not both"
  })
  void aSlipIsExplainedAndWritesNothing(String line, int exitCode, String advice) {
    List<Object> words =
        split(line).stream()
            .<Object>map(
                word ->
                    word.equals("IN") ? in : word.equals("OUT") ? folder.resolve("o.wav") : word)
            .toList();
    Programs.Result result = Cli.run(words);
    assertThat(result.exitCode()).isEqualTo(exitCode);
    assertThat(result.errors()).hasLineCount(1).contains(advice);
    assertThat(folder.toFile().list()).containsExactly("in");
  }

  @Test
  void whatIsMeantIsTaken() throws IOException {
    Path out = folder.resolve("o.wav");
    Cli.run("convert", in, out, split("-r 16Hz -c stereo")).succeeded();
    assertThat(FileInfo.of(Input.of(out)))
        .extracting(FileInfo::rate, FileInfo::channels)
        .containsExactly(16.0, 2);
  }

  @Test
  void audioThatIsPassedOverIsNamed() throws IOException {
    for (String name :
        List.of("b.mid", "c.XM", "d.sf2", "no-extension", "a.txt", "cover.jpg", ".hidden.m4a")) {
      Files.write(in.resolveSibling(name), WAV);
    }
    for (int k = 0; k < 25; k++) {
      Files.write(in.resolveSibling(k + ".mod"), WAV);
    }
    assertThat(Cli.run("convert", in.getParent(), folder.resolve("out")).succeeded().errors())
        .contains(
            "b.mid: warning: skipped", "c.XM", "d.sf2", "no-extension", "5 more files named .mod")
        .hasLineCount(25);
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a.wav");
  }

  @Test
  void aBatchIsResumed() throws IOException {
    Files.write(in.resolveSibling("b.wav"), WAV);
    Path done =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("a.wav"), "done before");
    assertThat(
            Cli.run("convert", in.getParent(), done.getParent(), "--skip-existing")
                .succeeded()
                .errors())
        .contains("skipped 1 of 2");
    assertThat(done).hasContent("done before");
    assertThat(done.resolveSibling("b.wav")).hasBinaryContent(WAV);
  }

  @Test
  void theGuardSaysByHowMuch() {
    // A level of 0.9 is -0.915 dB.
    assertThat(Cli.run("convert", in, "-", split("--gain 3 --guard")).succeeded().errors())
        .hasLineCount(1)
        .containsPattern("gain lowered by 2\\.08\\d dB");
    assertThat(Cli.run("convert", in, "-", "--guard").succeeded().errors()).isEmpty();
  }

  @Test
  void stripDropsAllMetadata() {
    assertThat(
            Cli.pipe(Riff.annotated(SAMPLES), false, "convert", "-", folder.resolve("o.au"))
                .succeeded()
                .errors())
        .contains("cue points");
    Programs.Result stripped =
        Cli.pipe(Riff.annotated(SAMPLES), false, split("convert - - --type raw --strip"))
            .succeeded();
    assertThat(stripped.errors()).isEmpty();
    assertThat(stripped.output()).isEqualTo(SAMPLES);
  }

  @Test
  void infoDescribesEachFile() throws IOException {
    Path tagged = Files.write(folder.resolve("tagged\t\"1\".wav"), Riff.annotated(SAMPLES));
    assertThat(Cli.run("info", tagged).succeeded().text())
        .contains(
            "WAV, 16-bit signed",
            "48000 Hz",
            "4800 frames, 0.100 s",
            "TITLE=Caf\u00e9",
            "300 verse",
            "600 to 2400");

    Programs.Result result = Cli.run("info", "--json", tagged, folder.resolve("missing.wav"), in);
    assertThat(result.exitCode()).isOne();
    assertThat(result.errors()).hasLineCount(1).contains("missing.wav");
    JsonArray files = JsonParser.parseString(result.text()).getAsJsonArray();
    JsonObject first = files.get(0).getAsJsonObject();
    assertThat(first.get("file").getAsString()).isEqualTo(tagged.toString());
    assertThat(first.get("timeReference").getAsLong()).isEqualTo(3_456_000_000L);
    assertThat(first.get("loops")).hasToString("[{\"start\":600,\"end\":2400}]");
    assertThat(files.get(1).getAsJsonObject().get("error").getAsString()).contains("no such file");
    assertThat(files.get(2).getAsJsonObject().get("frames").getAsInt()).isEqualTo(4800);
  }
}
