package io.primerate.file;

import static io.primerate.file.Conversions.arrayAndStream;
import static io.primerate.file.Conversions.bytes;
import static io.primerate.file.Conversions.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.primerate.PcmFormat;
import io.primerate.testing.Audio;
import io.primerate.testing.Riff;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
  private static final byte[] NOISE = Conversions.noiseWav(24_000);
  private static final Target RAW = Target.likeInput().withType(FileType.RAW);
  private static final FileConverter SPEECH = FileConverter.to(Target.likeInput().withRate(16_000));

  /** Compares ranges at the start, at the end and at random with cuts from the whole output. */
  static void assertRangesMatch(FileConverter converter, byte[] file) throws IOException {
    Output output = Output.inMemory();
    Conversion whole = converter.convert(Input.of(file), output);
    int frames = (int) whole.frames();
    int size = whole.format().frameSize();
    SplittableRandom random = new SplittableRandom(frames);
    for (int first : new int[] {0, 1, random.nextInt(frames), frames / 2, frames - 1}) {
      int count = 1 + random.nextInt(frames / 2);
      FileConverter part =
          converter
              .withStart(Duration.ofNanos(Math.round(first * 1e9 / whole.format().rate())))
              .withDuration(Duration.ofNanos(Math.round(count * 1e9 / whole.format().rate())));
      int end = Math.min(frames, first + count);
      for (Input input : arrayAndStream(file)) {
        assertThat(bytes(part, input))
            .as("%d frames from %d", count, first)
            .isEqualTo(Arrays.copyOfRange(output.bytes(), first * size, end * size));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "48000, gain=0",
    "48000, dither=tpdf",
    "16000, dither=tpdf",
    "44100, dither=shaped",
    "16000, quality=fast",
    "44101, quality=fast",
    "16000, structure=nth-band-iir",
    "44100, structure=one-stage-fir",
    "16000, structure=low-delay",
    "44100, quality=high",
    "16000, quality=best",
    "96000, aliasing=none",
    "24000, structure=two-stage-iir",
    "44100, edges=extend",
    "96000, edges=extend structure=two-stage-iir",
    "16000, delay=silence",
    "8000, phase=minimum"
  })
  void aRangeHasTheSamplesOfTheWhole(int rate, String options) throws IOException {
    FileConverter converter = FileConverter.to(RAW.withRate(rate));
    assertRangesMatch(converter.withOptions(Audio.options(options)), NOISE);
  }

  @Test
  void theGuardGivesARangeTheGainOfTheWhole() throws IOException {
    FileConverter loud =
        FileConverter.to(RAW.withRate(16_000)).withOptions(Audio.options("gain=20"));
    assertRangesMatch(loud.withGuard(), NOISE);
  }

  @Test
  void rangesThatMeetAddUpToTheWholeAndSoDoesTheirClipping() throws IOException {
    FileConverter loud =
        FileConverter.to(RAW.withRate(22_050)).withOptions(Audio.options("gain=12 dither=shaped"));
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    long clipped = 0;
    for (int start = 0; start < 500; start += 70) {
      clipped +=
          range(loud, start, 70).convert(Input.of(NOISE), Output.of(joined)).clippedSamples();
    }
    Output whole = Output.inMemory();
    assertThat(clipped)
        .isPositive()
        .isEqualTo(loud.convert(Input.of(NOISE), whole).clippedSamples());
    assertThat(joined.toByteArray()).isEqualTo(whole.bytes());
  }

  @Test
  void readingStopsAtTheEndOfTheRange() throws IOException {
    Conversions.Endless stream = new Conversions.Endless();
    Input raw = Input.of(stream).asRaw(PcmFormat.of(48_000, 1, PcmFormat.Encoding.SIGNED, 16));
    Conversion done = range(SPEECH, 2000, 1000).convert(raw, Output.inMemory());
    assertThat(done.frames()).isEqualTo(16_000);
    assertThat(done.warnings()).isEmpty();
    assertThat(stream.taken).isLessThan(4 * 96_000);
  }

  @Test
  void theHeaderOfAStreamedOutputHasTheLengthOfTheRange() throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    range(SPEECH, 400, 300).convert(Input.of(NOISE), Output.of(stream));
    assertThat(Riff.chunks(stream.toByteArray()).get("data").remaining()).isEqualTo(1600 * 4);
  }

  @ParameterizedTest
  @CsvSource({"48000, gain=0", "16000, gain=0", "24000, structure=two-stage-iir", "100, gain=0"})
  void aStartBeyondTheEndGivesNothingAndAWarning(int rate, String options) throws IOException {
    FileConverter converter =
        FileConverter.to(RAW.withRate(rate)).withOptions(Audio.options(options));
    for (Duration start :
        List.of(
            Duration.ofMillis(500), Duration.ofSeconds(9), Duration.ofSeconds(Long.MAX_VALUE))) {
      for (Input input : arrayAndStream(NOISE)) {
        Conversion done = converter.withStart(start).convert(input, Output.inMemory());
        assertThat(done.frames()).isZero();
        assertThat(done.warnings())
            .singleElement()
            .asString()
            .contains("no audio", "ends at 0.5 s");
      }
    }
  }

  @Test
  void aDurationMayBeZeroButNoTimeNegative() throws IOException {
    Conversion done = range(SPEECH, 100, 0).convert(Input.of(NOISE), Output.inMemory());
    assertThat(done.frames()).isZero();
    assertThat(done.warnings()).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> range(SPEECH, -1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> range(SPEECH, 1, -1));
  }

  private static FileInfo infoOf(byte[] file, long startMillis, long millis) throws IOException {
    return FileInfo.of(Input.of(bytes(range(SPEECH, startMillis, millis), Input.of(file))));
  }

  @Test
  void positionsMoveWithTheRangeOrAreDropped() throws IOException {
    // At 16 kHz, it has a cue at 100, a region from 1000 to 1300, and a loop from 200 to 800.
    byte[] file = Riff.annotated(new byte[9600]);
    FileInfo early = infoOf(file, 5, 70);
    assertThat(early.cues())
        .containsExactly(new FileInfo.Cue(20, 0, "verse"), new FileInfo.Cue(920, 200, ""));
    assertThat(early.loops()).containsExactly(new FileInfo.Loop(120, 720));
    assertThat(early.timeReference()).hasValue(3_600 * 16_000L * 20 + 80);
    FileInfo late = infoOf(file, 70, 1000);
    assertThat(late.cues()).containsExactly(new FileInfo.Cue(0, 180, ""));
    assertThat(late.loops()).isEmpty();
    FileInfo brief = infoOf(file, 10, 20);
    assertThat(brief.cues()).isEmpty();
    assertThat(brief.loops()).isEmpty();
  }

  @Test
  void soDoTagsThatHoldPositions() throws IOException {
    byte[] text =
        "TITLE=Theme\nLOOPSTART=600\nLOOPLENGTH=1800\nCHAPTER001=00:00:00.020\0"
            .getBytes(StandardCharsets.US_ASCII);
    byte[] au = Riff.be(".snd", 24 + text.length, 9600, 3, 48_000, 1, text, new byte[9600]);
    assertThat(infoOf(au, 5, 70).tags())
        .isEqualTo(
            Map.of(
                "TITLE",
                List.of("Theme"),
                "LOOPSTART",
                List.of("120"),
                "LOOPLENGTH",
                List.of("600")));
    assertThat(infoOf(au, 20, 70).tags()).containsOnlyKeys("TITLE");
    assertThat(infoOf(au, 5, 20).tags()).containsOnlyKeys("TITLE");
  }
}
