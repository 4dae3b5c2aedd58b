package io.primerate.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.PcmFormat;
import io.primerate.Resampler;
import io.primerate.sound.Primerate;
import io.primerate.testing.Audio;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileConverterTest {
  private static final byte[] SAMPLES = Audio.s16Bytes(Signals.tone(1 / 48.0, 0.5, 48_001));
  private static final Target SPEECH = Target.likeInput().withRate(16_000);
  private static final FileConverter CONVERTER = FileConverter.to(SPEECH);

  @TempDir Path folder;

  private static byte[] wav(byte[] samples) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    AudioSystem.write(Audio.stream(samples, Audio.s16(48_000, 1)), AudioFileFormat.Type.WAVE, file);
    return file.toByteArray();
  }

  private static byte[] samplesOf(byte[] file) throws Exception {
    return AudioSystem.getAudioInputStream(new ByteArrayInputStream(file)).readAllBytes();
  }

  @ParameterizedTest
  @CsvSource({"'', blocks=long", "blocks=short, blocks=short", "delay=silence, delay=silence"})
  void blocksAreLongUnlessTheOptionsObject(String given, String used) throws Exception {
    FileConverter converter =
        FileConverter.to(SPEECH).withOptions(Audio.options("aliasing=none " + given));
    float[] input = new float[SAMPLES.length / 2];
    ShortBuffer shorts = ByteBuffer.wrap(SAMPLES).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    for (int i = 0; i < input.length; i++) {
      input[i] = shorts.get(i) / 32_768f;
    }
    try (FloatReader reader = converter.open(Input.of(wav(SAMPLES)))) {
      Resampler direct =
          Resampler.create(48_000, 16_000, 1, Audio.options("aliasing=none " + used));
      assertThat(reader.readAll()).isEqualTo(direct.resample(input));
    }
  }

  @Test
  void everyKindOfInputGoesToEveryKindOfOutput() throws Exception {
    byte[] file = wav(SAMPLES);
    Path path = Files.write(folder.resolve("in.dat"), file);
    byte[] expected =
        Primerate.convert(Audio.s16(16_000, 1), Audio.stream(SAMPLES, Audio.s16(48_000, 1)))
            .readAllBytes();
    for (int kinds = 0; kinds < 16; kinds++) {
      Path result = folder.resolve(kinds + ".wav");
      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      try (SeekableByteChannel from = Files.newByteChannel(path);
          SeekableByteChannel to =
              Files.newByteChannel(
                  folder.resolve("c" + kinds),
                  StandardOpenOption.CREATE,
                  StandardOpenOption.WRITE)) {
        Input input =
            List.of(
                    Input.of(path),
                    Input.of(file),
                    Input.of(from),
                    Input.of(new ByteArrayInputStream(file)))
                .get(kinds / 4);
        Output output =
            List.of(Output.of(result), Output.inMemory(), Output.of(to), Output.of(stream))
                .get(kinds % 4);
        Conversion done = CONVERTER.convert(input, output);
        assertThat(done)
            .isEqualTo(
                new Conversion(
                    PcmFormat.of(16_000, 1, PcmFormat.Encoding.SIGNED, 16),
                    16_001,
                    0,
                    0,
                    List.of()));
        assertThat(from.isOpen() && to.isOpen()).isTrue();
        byte[] written =
            switch (kinds % 4) {
              case 0 -> Files.readAllBytes(result);
              case 1 -> output.bytes();
              case 2 -> Files.readAllBytes(folder.resolve("c" + kinds));
              default -> stream.toByteArray();
            };
        assertThat(samplesOf(written)).isEqualTo(expected);
      }
    }
  }

  @Test
  void aChannelThatAppendsIsWrittenLikeAStream() throws Exception {
    Path file = Files.writeString(folder.resolve("log"), "old");
    try (SeekableByteChannel channel = Files.newByteChannel(file, StandardOpenOption.APPEND)) {
      FileConverter.to(Target.likeInput()).convert(Input.of(wav(SAMPLES)), Output.of(channel));
    }
    assertThat(file).hasBinaryContent(Riff.le("old", wav(SAMPLES)));
  }

  @Test
  void aListenerCanCancelAndNothingIsLeft() throws IOException {
    List<Double> parts = new ArrayList<>();
    CONVERTER.convert(Input.of(wav(SAMPLES)).withProgress(parts::add), Output.inMemory());
    assertThat(parts).isSorted().endsWith(1.0);

    Input cancelled =
        Input.of(wav(SAMPLES))
            .withProgress(
                part -> {
                  throw new CancellationException();
                });
    assertThatThrownBy(() -> CONVERTER.convert(cancelled, Output.of(folder.resolve("a.wav"))))
        .isInstanceOf(CancellationException.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusalsHaveReasons() throws IOException {
    Input good = Input.of(wav(SAMPLES));
    Path taken = Files.writeString(folder.resolve("taken.wav"), "mine");
    assertReason(ConversionException.Reason.OUTPUT, CONVERTER, good, Output.of(taken));
    assertReason(
        ConversionException.Reason.TARGET, CONVERTER, good, Output.of(folder.resolve("a.mp3")));
    assertReason(
        ConversionException.Reason.TARGET,
        FileConverter.to(SPEECH.withRate(2)),
        good,
        Output.inMemory());
    assertReason(
        ConversionException.Reason.UNKNOWN_TYPE, CONVERTER, Input.of(taken), Output.inMemory());
    assertReason(
        ConversionException.Reason.NOT_RAW,
        CONVERTER,
        good.asRaw(PcmFormat.of(8000, 1, PcmFormat.Encoding.ULAW, 8)),
        Output.inMemory());
    assertReason(
        ConversionException.Reason.RAW_UNDESCRIBED,
        CONVERTER,
        Input.of(Files.write(folder.resolve("a.raw"), SAMPLES)),
        Output.inMemory());
    assertThat(taken).hasContent("mine");
    assertThat(CONVERTER.convert(good, Output.of(taken).replacing()).frames()).isEqualTo(16_001);
  }

  private static void assertReason(
      ConversionException.Reason reason, FileConverter converter, Input input, Output output) {
    assertThatThrownBy(() -> converter.convert(input, output))
        .isInstanceOfSatisfying(
            ConversionException.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason));
  }

  @ParameterizedTest
  @CsvSource({
    "16, none, 0.002",
    "24, none, 0.002",
    "8, tpdf, 0.2",
    "16, tpdf, 0.003",
    "16, shaped, 0.03"
  })
  void theGuardLowersTheGainJustEnough(int bits, String dither, double slack) throws IOException {
    double[] square = new double[9600];
    Arrays.setAll(square, n -> n % 96 < 48 ? 0.999 : -0.999);
    byte[] file = wav(Audio.s16Bytes(square));
    Target target = Target.likeInput().withRate(44_100).withBits(bits);
    FileConverter plain =
        FileConverter.to(target).withOptions(Audio.options("gain=1 dither=" + dither));
    assertThat(plain.convert(Input.of(file), Output.inMemory()).clippedSamples()).isPositive();

    Output doubles = Output.inMemory();
    plain
        .withTarget(target.withType(FileType.RAW).withBits(64).withOrder(ByteOrder.BIG_ENDIAN))
        .convert(Input.of(file), doubles);
    double overshoot =
        Signals.decibels(
            Arrays.stream(Audio.doubles(doubles.bytes())).map(Math::abs).max().orElseThrow());
    for (Input input : List.of(Input.of(file), Input.of(new ByteArrayInputStream(file)))) {
      Conversion done = plain.withGuard().convert(input, Output.inMemory());
      assertThat(done.warnings()).isEmpty();
      assertThat(done.frames()).isEqualTo(8820);
      assertThat(done.guardGain()).isBetween(-overshoot - slack, -overshoot);
    }
  }

  @Test
  void theGuardLeavesAloneWhatDoesNotClip() throws IOException {
    byte[] fullScale = wav(Riff.le(Short.MIN_VALUE, Short.MAX_VALUE));
    Output output = Output.inMemory();
    assertThat(
            FileConverter.to(Target.likeInput())
                .withGuard()
                .convert(Input.of(fullScale), output)
                .guardGain())
        .isZero();
    assertThat(output.bytes()).isEqualTo(fullScale);
  }

  @Test
  void aConverterCanBeSentToAnotherJvm() throws Exception {
    FileConverter own = CONVERTER.withOptions(Audio.options("gain=20")).withGuard();
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    new ObjectOutputStream(sent).writeObject(own);
    FileConverter copy =
        (FileConverter)
            new ObjectInputStream(new ByteArrayInputStream(sent.toByteArray())).readObject();
    assertThat(copy.convert(Input.of(wav(SAMPLES)), Output.inMemory()))
        .isEqualTo(own.convert(Input.of(wav(SAMPLES)), Output.inMemory()));
  }
}
