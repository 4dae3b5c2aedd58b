package io.primerate.file;

import static io.primerate.testing.Riff.chunk;
import static io.primerate.testing.Riff.fmt;
import static io.primerate.testing.Riff.le;
import static io.primerate.testing.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Audio;
import io.primerate.testing.EveryWay;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A cosine at half of full scale is looped over whole cycles, up to the file's end or nearly. */
class LoopSeamTest {
  private static byte[] looped(int start, int length, int after, double cycles, int direction) {
    double[] samples = new double[start + length + after];
    Arrays.setAll(samples, at -> 0.5 * Math.cos(2 * Math.PI * cycles * (at - start)));
    return wav(
        fmt(1, 1, 2, 16),
        chunk("data", Audio.s16Bytes(samples)),
        chunk("smpl", new byte[28], 1, 0, le(0, direction, start, start + length - 1, 0, 0)));
  }

  private static byte[] convert(byte[] file, int rate, String options) throws IOException {
    Output output = Output.inMemory();
    FileConverter converter =
        FileConverter.to(Target.likeInput().withRate(rate).withBits(64))
            .withOptions(Audio.options(options));
    assertThat(converter.convert(Input.of(file), output).warnings()).isEmpty();
    return output.bytes();
  }

  @ParameterizedTest
  @CsvSource({
    "4800, 4800, 0, 100, 16000, quality=high",
    "4801, 4801, 0, 100, 16000, quality=high",
    "4801, 4801, 4, 100, 44100, quality=best",
    "0, 4801, 0, 100, 44100, delay=silence",
    "0, 4800, 0, 100, 96000, quality=high",
    "3000, 4999, 0, 100, 22050, phase=minimum",
    "3000, 4999, 0, 100, 47999, quality=high",
    "0, 601, 0, 1, 44100, quality=high"
  })
  void theLoopPlaysWithoutAClick(
      int start, int length, int after, int cycles, int rate, String options) throws IOException {
    byte[] file = convert(looped(start, length, after, (double) cycles / length, 0), rate, options);
    FileInfo.Loop loop = FileInfo.of(Input.of(file)).loops().get(0);
    int frames = (int) (loop.end() - loop.start());
    assertThat(frames).isEqualTo(Math.round(length * (rate / 48_000.0)));
    double[] round =
        Arrays.copyOfRange(EveryWay.read(file).samples(), (int) loop.start(), (int) loop.end());
    // Each sample of a sine follows from its neighbours, so a click is what does not.
    double factor = 2 * Math.cos(2 * Math.PI * cycles / frames);
    double click = 0;
    for (int at = 0; at < frames; at++) {
      double middle = factor * round[(at + 1) % frames];
      click = Math.max(click, Math.abs(round[at] - middle + round[(at + 2) % frames]));
    }
    assertThat(Signals.decibels(click)).isLessThan(-70);
  }

  /** Both kinds of loop go on as the cosine would, which the plain conversion shows. */
  @ParameterizedTest
  @CsvSource({"0, 4800", "1, 4801"})
  void theFilterSeesTheLoopGoOn(int direction, int length) throws IOException {
    double[] mended =
        EveryWay.read(convert(looped(4800, length, 0, 1 / 48.0, direction), 44_100, "gain=-3"))
            .samples();
    double[] longer =
        EveryWay.read(convert(looped(4800, length, 9000, 1 / 48.0, 0), 44_100, "gain=-3"))
            .samples();
    assertThat(Signals.largestDifference(mended, Arrays.copyOf(longer, mended.length)))
        .isLessThan(1e-6);
  }

  @Test
  void aPipeGetsAWarning() throws IOException {
    Input pipe = Input.of(new ByteArrayInputStream(looped(4800, 4800, 0, 1 / 48.0, 0)));
    FileConverter converter = FileConverter.to(Target.likeInput().withRate(16_000));
    assertThat(converter.convert(pipe, Output.inMemory()).warnings())
        .singleElement()
        .asString()
        .contains("may click");
  }
}
