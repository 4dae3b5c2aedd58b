package io.primerate.file;

import static io.primerate.testing.Programs.split;
import static io.primerate.testing.Riff.aiffChunk;
import static io.primerate.testing.Riff.be;
import static io.primerate.testing.Riff.chunk;
import static io.primerate.testing.Riff.fmt;
import static io.primerate.testing.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.EveryWay;
import io.primerate.testing.Fuzzer;
import io.primerate.testing.Programs;
import io.primerate.testing.Riff;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these files, each channel holds its own number, counted from 1, in sixteenths. */
class AiffSpeakersTest {
  private static final double HALF_POWER = Math.sqrt(0.5);

  private static byte[] aiff(int channels, byte[] more) {
    ByteBuffer frame = ByteBuffer.allocate(2 * channels);
    IntStream.rangeClosed(1, channels).forEach(number -> frame.putShort((short) (number << 11)));
    byte[] common =
        aiffChunk("COMM", (short) channels, 2, (short) 16, (short) 0x400E, 0xBB80L << 48);
    return aiffChunk(
        "FORM", "AIFF", common, more, aiffChunk("SSND", 0L, frame.array(), frame.array()));
  }

  private static byte[] convert(byte[] file, Target target) throws IOException {
    Output output = Output.inMemory();
    FileConverter.to(target).convert(Input.of(file), output);
    return output.bytes();
  }

  private static double[] numbers(double[] samples) {
    return Arrays.stream(samples, 0, samples.length / 2).map(x -> 16 * x).toArray();
  }

  private static double[] stereo(byte[] file) throws IOException {
    return numbers(Audio.doubles(convert(file, EveryWay.DOUBLES.withChannels(2))));
  }

  @ParameterizedTest
  @CsvSource({
    "114, FL FR FC, 2 3 1",
    "121, FL FR FC LFE BL BR, 1 2 3 4 5 6",
    "123, FL FR FC LFE BL BR, 1 3 2 6 4 5",
    "124, FL FR FC LFE BL BR, 2 3 1 6 4 5",
    "128, FL FR FC LFE BL BR SL SR, 1 2 3 4 7 8 5 6",
    "151, FL FR FC BC, 1 3 2 4"
  })
  void aNamedLayoutIsBroughtIntoWavsOrder(int layout, String speakers, String order)
      throws IOException {
    double[] expected = split(order).stream().mapToDouble(Double::parseDouble).toArray();
    byte[] file = aiff(expected.length, aiffChunk("CHAN", layout << 16 | expected.length, 0L));
    for (FileType type : new FileType[] {FileType.AIFF, FileType.WAV}) {
      byte[] written = convert(file, Target.likeInput().withType(type));
      assertThat(FileInfo.of(Input.of(written)).speakers()).isEqualTo(split(speakers));
      assertThat(numbers(EveryWay.read(written).samples())).isEqualTo(expected);
    }
    assertThat(numbers(EveryWay.read(file).samples())).isEqualTo(expected);
  }

  @Test
  void labelsNameEachChannel() throws IOException {
    byte[] rest = new byte[16];
    byte[] file = aiff(4, aiffChunk("CHAN", 0L, 4, be(4, rest, 0, rest, 2, rest, 1, rest)));
    assertThat(FileInfo.of(Input.of(file)).speakers()).containsExactly("FL", "FR", "LFE");
    assertThat(numbers(EveryWay.read(file).samples())).containsExactly(4, 3, 1, 2);
    assertThat(Fuzzer.run(file, 1, 500, bytes -> bytes)).isBetween(10, 400);
  }

  @Test
  void sixUnnamedChannelsAreMixedByTheSpecificationAndNotMoved() throws IOException {
    byte[] file = aiff(6, new byte[0]);
    double middle = 3 * HALF_POWER + 6 * 0.5;
    double sum = 2.5 + HALF_POWER;
    double[] expected = {(1 + 2 + middle) / sum, (4 + 5 + middle) / sum};
    assertThat(stereo(file)).containsExactly(expected, within(1e-5));
    assertThat(stereo(convert(file, Target.likeInput()))).containsExactly(expected, within(1e-5));
    assertThat(numbers(EveryWay.read(file).samples())).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void sixChannelsFromAWavOrFromSoxStayFiveOne() throws IOException {
    double[] frames = IntStream.range(0, 12).mapToDouble(at -> (at % 6 + 1) / 16.0).toArray();
    byte[] wav = wav(fmt(1, 6, 12, 16), chunk("data", Audio.s16Bytes(frames)));
    assertThat(stereo(convert(wav, Target.likeInput().withType(FileType.AIFF))))
        .containsExactly(stereo(wav), within(1e-5));
    assertThat(stereo(aiff(6, aiffChunk("COMT", (short) 1, new byte[6], "\0\20Processed by SoX"))))
        .containsExactly(stereo(wav), within(1e-5));
  }

  @Test
  void ffmpegsSevenOneKeepsItsOrder(@TempDir Path folder) throws IOException {
    Programs.require("ffmpeg");
    double[] frames = IntStream.range(0, 16).mapToDouble(at -> at / 32.0).toArray();
    Path wav = folder.resolve("a.wav");
    Files.write(wav, wav(Riff.fmt(0x63F), chunk("data", Audio.s16Bytes(frames))));
    Programs.run("ffmpeg", "-i", wav, folder.resolve("a.aiff")).succeeded();
    assertThat(EveryWay.read(Files.readAllBytes(folder.resolve("a.aiff"))).samples())
        .isEqualTo(frames);
  }
}
