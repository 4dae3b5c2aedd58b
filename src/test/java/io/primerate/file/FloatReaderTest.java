package io.primerate.file;

import static io.primerate.file.Conversions.arrayAndStream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.PcmFormat;
import io.primerate.testing.Audio;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatReaderTest {
  private static final byte[] NOISE = Conversions.noiseWav(96_000);
  private static final Target RATE = Target.likeInput().withRate(16_000);
  private static final FileConverter STEREO = FileConverter.to(RATE);

  private static float[] readAll(FileConverter converter, Input input) throws IOException {
    try (FloatReader reader = converter.open(input)) {
      return reader.readAll();
    }
  }

  @Test
  void aToneComesOutInTheTargetsRateAndChannels() throws IOException {
    byte[] samples = Audio.s16Bytes(Signals.tone(1 / 48.0, 0.5, 48_000));
    byte[] file = Riff.wav(Riff.fmt(1, 1, 2, 16), Riff.chunk("data", samples));
    Target target = RATE.withChannels(2).withType(FileType.FLAC).withBits(8);
    try (FloatReader reader = FileConverter.to(target).open(Input.of(file))) {
      assertThat(reader.rate()).isEqualTo(16_000);
      assertThat(reader.channels()).isEqualTo(2);
      assertThat(reader.expectedFrames()).hasValue(16_000);
      float[] all = reader.readAll();
      assertThat(all).hasSize(32_000);
      double[] expected = Signals.tone(1 / 16.0, 0.5, 16_000);
      for (int at = 2000; at < 30_000; at++) {
        assertThat(Math.abs(all[at] - expected[at / 2])).isLessThan(1e-3);
      }
      assertThat(reader.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"2", "321", "50000"})
  void blocksAndTheWholeArrayAreTheSamplesOfAFloatFile(int length) throws IOException {
    Target raw = RATE.withType(FileType.RAW).withEncoding(Target.Encoding.FLOAT);
    ByteBuffer file = ByteBuffer.wrap(Conversions.bytes(STEREO.withTarget(raw), Input.of(NOISE)));
    float[] expected = new float[32_000];
    file.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(8000, expected);
    FileConverter part = Conversions.range(STEREO, 250, 1000);
    for (Input input : arrayAndStream(NOISE)) {
      assertThat(readAll(part, input)).isEqualTo(expected);
    }
    for (Input input : arrayAndStream(NOISE)) {
      FloatBuffer joined = FloatBuffer.allocate(expected.length);
      float[] block = new float[length + 1];
      try (FloatReader reader = part.open(input)) {
        for (int count; (count = reader.read(block, 1, length)) >= 0; ) {
          assertThat(count).isEqualTo(Math.min(length / 2 * 2, joined.remaining()));
          joined.put(block, 1, count);
        }
        assertThat(reader.readAll()).isEmpty();
      }
      assertThat(joined.array()).isEqualTo(expected);
    }
  }

  @Test
  void theInputsWarningsAndFailuresReachTheCaller() throws IOException {
    byte[] cut = Arrays.copyOf(NOISE, 100_044);
    for (Input input : arrayAndStream(cut)) {
      try (FloatReader reader = STEREO.open(input)) {
        assertThat(reader.readAll()).hasSize(2 * 8334);
        assertThat(reader.warnings()).singleElement().asString().contains("truncated");
      }
    }
    IOException reset = new IOException("reset");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw reset;
          }
        };
    try (FloatReader reader =
        STEREO.open(Input.of(new SequenceInputStream(new ByteArrayInputStream(cut), failing)))) {
      assertThatThrownBy(reader::readAll).isSameAs(reset);
      assertThatIOException().isThrownBy(() -> reader.read(new float[2])).withCause(reset);
    }
  }

  @Test
  void misuseIsRefused() throws IOException {
    FloatReader reader = STEREO.open(Input.of(NOISE));
    assertThat(reader.read(new float[0])).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> reader.read(new float[1]));
    reader.close();
    assertThatIOException().isThrownBy(reader::readAll).withMessageContaining("closed");
  }

  @Test
  void progressRisesToOneForArraysAndStreams() throws IOException {
    for (FileConverter converter : List.of(STEREO, Conversions.range(STEREO, 500, 1000))) {
      for (Input input : arrayAndStream(NOISE)) {
        List<Double> shares = new ArrayList<>();
        readAll(converter, input.withProgress(shares::add));
        assertThat(shares).isSorted().endsWith(1.0).anyMatch(share -> share > 0.2 && share < 0.8);
      }
    }
  }

  @Test
  void anInterruptEndsTheWorkOnArraysAndStreams(@TempDir Path folder) {
    for (boolean toFile : List.of(false, true)) {
      for (Input input : arrayAndStream(NOISE)) {
        Input interrupted = input.withProgress(share -> Thread.currentThread().interrupt());
        Output output = Output.of(folder.resolve("a.wav"));
        assertThatThrownBy(
                () ->
                    assertThat(
                            toFile
                                ? STEREO.convert(interrupted, output)
                                : readAll(STEREO, interrupted))
                        .isNull())
            .satisfies(failure -> assertThat(Thread.interrupted()).isTrue())
            .isInstanceOf(InterruptedIOException.class);
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "32, true, 48000",
    "32, false, 48000",
    "64, true, 48000",
    "64, false, 48000",
    "32, false, 16000"
  })
  void whatIsNotFiniteBecomesSilenceWithAWarning(int bits, boolean big, int rate)
      throws IOException {
    ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    PcmFormat format = PcmFormat.of(48_000, 1, PcmFormat.Encoding.FLOAT, bits).withOrder(order);
    double[] clean = Signals.noise(1, 9000);
    clean[7] = Float.MAX_VALUE;
    double[] bad = clean.clone();
    double[] faults = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int at = 0; at < bad.length; at += 125) {
      bad[at] = faults[at % 3];
      clean[at] = 0;
    }
    FileConverter converter = FileConverter.to(Target.likeInput().withRate(rate));
    Output expected = Output.inMemory();
    assertThat(
            converter.convert(Input.of(encode(clean, format)).asRaw(format), expected).warnings())
        .isEmpty();
    for (Input input : arrayAndStream(encode(bad, format))) {
      Output output = Output.inMemory();
      assertThat(converter.convert(input.asRaw(format), output).warnings())
          .containsExactly("samples that are NaN or infinite became silence");
      assertThat(output.bytes())
          .isEqualTo(rate == 48_000 ? encode(clean, format) : expected.bytes());
    }
  }

  private static byte[] encode(double[] samples, PcmFormat format) {
    ByteBuffer bytes =
        ByteBuffer.allocate(samples.length * format.frameSize()).order(format.order());
    for (double sample : samples) {
      if (format.bits() == Float.SIZE) {
        bytes.putFloat((float) sample);
      } else {
        bytes.putDouble(sample);
      }
    }
    return bytes.array();
  }
}
