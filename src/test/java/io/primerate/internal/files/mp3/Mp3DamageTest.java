package io.primerate.internal.files.mp3;

import static io.primerate.internal.files.mp3.Mp3Files.join;
import static io.primerate.internal.files.mp3.Mp3Files.lame;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.Resampler;
import io.primerate.file.FileInfo;
import io.primerate.file.Input;
import io.primerate.internal.files.Formats;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.mp3.Mp3Files.Decoded;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.testing.Fuzzer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MP3s that are padded, damaged or joined give all the audio that they have, at its time. */
class Mp3DamageTest {
  private static final byte[] TAG =
      Fields.bigEndian().tag("ID3\3\0\0").u32(12).tag("TSSE").u32(2).u16(0).tag("\0x").bytes();

  /** The length of a frame at 48 kHz and 64 kbit/s. */
  private static final int FRAME = 192;

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  private static byte[] overwritten(byte[] file, int at, byte[] with) {
    byte[] damaged = file.clone();
    System.arraycopy(with, 0, damaged, at, with.length);
    return damaged;
  }

  /** Also checks that a stream gives the same, and that the length is known beforehand. */
  private static Decoded decode(byte[] file) throws IOException {
    Decoded decoded = Mp3Files.decode(Input.of(file));
    Decoded streamed = Mp3Files.decode(Input.of(new ByteArrayInputStream(file)));
    assertThat(Arrays.mismatch(streamed.samples(), decoded.samples())).isEqualTo(-1);
    assertThat(streamed.warnings()).containsExactlyInAnyOrderElementsOf(decoded.warnings());
    FileInfo info = FileInfo.of(Input.of(file));
    assertThat(info.frames() * info.channels()).isEqualTo(decoded.samples().length);
    return decoded;
  }

  private static void assertSameEnd(Decoded damaged, byte[] good) throws IOException {
    float[] whole = decode(good).samples();
    assertThat(damaged.samples().length).isEqualTo(whole.length);
    assertThat(Arrays.mismatch(damaged.samples(), whole)).isNotEqualTo(-1);
    int from = whole.length - 5000;
    assertThat(Arrays.copyOfRange(damaged.samples(), from, whole.length))
        .isEqualTo(Arrays.copyOfRange(whole, from, whole.length));
    assertThat(damaged.warnings()).anyMatch(warning -> warning.startsWith("damaged"));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "200000, 0", "3000000, 0", "0, 7", "0, 300000", "50000, 50000"})
  void zerosAndJunkAfterTheTagCostNothing(int zeros, int junk) throws IOException {
    byte[] good = lame(48_000, "m", "-b 64");
    Decoded decoded = decode(join(TAG, new byte[zeros], noise(junk), good));
    assertThat(decoded.samples()).isEqualTo(decode(good).samples());
    assertThat(decoded.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-b 64, 1", "-b 64, 2", "-b 64, 3", "-b 64 -t, 0", "-b 64 -t, 1", "-b 64 -t, 2"})
  void aDamagedHeaderAmongTheFirstKeepsTheTime(String flags, int frame) throws IOException {
    byte[] good = lame(48_000, "m", flags);
    assertSameEnd(decode(overwritten(good, frame * FRAME, new byte[2])), good);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x14, 0x50, 0xB4, 0xE4})
  void aWrongBitRateOrRateInOneHeaderKeepsTheTime(int thirdByte) throws IOException {
    byte[] good = lame(48_000, "m", "-b 64 -t");
    assertSameEnd(decode(overwritten(good, 10 * FRAME + 2, new byte[] {(byte) thirdByte})), good);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-b 128", "-b 128 -t", "-b 100 --freeformat -t"})
  void aZeroedOrNoisyMiddleKeepsTheTime(String flags) throws IOException {
    byte[] good = lame(44_100, "j", flags);
    assertSameEnd(decode(overwritten(good, 4000, new byte[4321])), good);
    assertSameEnd(decode(overwritten(good, 4000, noise(4321))), good);
  }

  @Test
  void atAVariableBitRateTheStatedCountKeepsTheTime() throws IOException {
    byte[] good = lame(44_100, "j", "-V 2");
    byte[] bad = overwritten(overwritten(good, 3000, new byte[3000]), 9000, new byte[2000]);
    assertSameEnd(Mp3Files.decode(Input.of(bad)), good);
  }

  @Test
  void aWrongChecksumSilencesItsFrame() throws IOException {
    byte[] good = lame(48_000, "m", "-b 64 -p");
    assertSameEnd(decode(overwritten(good, 10 * FRAME + 11, new byte[] {-1})), good);
  }

  @Test
  void junkBetweenTwoFramesAddsNoSilence() throws IOException {
    byte[] good = lame(48_000, "m", "-b 64 -t");
    byte[] rest = Arrays.copyOfRange(good, 10 * FRAME, good.length);
    Decoded decoded = decode(join(Arrays.copyOf(good, 10 * FRAME), noise(1000), rest));
    assertThat(decoded.samples()).isEqualTo(decode(good).samples());
    assertThat(decoded.warnings()).singleElement().asString().contains("passed over");
  }

  @ParameterizedTest
  @CsvSource({"-b 64, 48000", "-V 4, 48000", "-b 64 -t, 25344"})
  void aZeroedTailIsReported(String flags, int samples) throws IOException {
    byte[] good = lame(48_000, "m", flags);
    Decoded decoded = decode(Arrays.copyOf(Arrays.copyOf(good, good.length / 2), good.length));
    assertThat(decoded.samples().length).isEqualTo(samples);
    assertThat(decoded.warnings()).anyMatch(warning -> warning.contains("its end"));
  }

  @Test
  void joinedFilesEachLoseTheirDelayAndPadding() throws IOException {
    byte[] first = lame(24_000, "m", "-b 64 --id3v1-only --tt a");
    byte[] second = lame(24_000, "m", "-V 3");
    Decoded decoded = decode(join(TAG, first, TAG, new byte[999], second, second, new byte[5000]));
    float[] samples = decoded.samples();
    assertThat(Arrays.copyOf(samples, 24_000)).isEqualTo(decode(first).samples());
    assertThat(Arrays.copyOfRange(samples, 48_000, samples.length))
        .isEqualTo(decode(second).samples());
    assertThat(decoded.warnings()).noneMatch(warning -> warning.startsWith("damaged"));
  }

  @Test
  void aCutFileDoesNotHarmTheOneAfterIt() throws IOException {
    byte[] good = lame(48_000, "m", "-b 64");
    Decoded decoded = decode(join(Arrays.copyOf(good, 20 * FRAME + 50), TAG, good));
    int length = decoded.samples().length;
    assertThat(Arrays.copyOfRange(decoded.samples(), length - 48_000, length))
        .isEqualTo(decode(good).samples());
    assertThat(decoded.warnings()).anyMatch(warning -> warning.startsWith("truncated"));
  }

  @Test
  void aLaterFileIsConvertedToTheFirstOnesFormat() throws IOException {
    byte[] second = lame(48_000, "j", "-b 128");
    Decoded decoded = decode(join(lame(16_000, "m", "-b 64"), TAG, second));
    float[] stereo = Mp3Files.byMpg123(second);
    float[] mono = new float[48_000];
    for (int frame = 0; frame < mono.length; frame++) {
      mono[frame] = (stereo[2 * frame] + stereo[2 * frame + 1]) / 2;
    }
    assertThat(decoded.samples().length).isEqualTo(32_000);
    float[] later = Arrays.copyOfRange(decoded.samples(), 16_000, 32_000);
    assertThat(Mp3Files.error(later, Resampler.create(48_000, 16_000, 1).resample(mono)))
        .isLessThan(-100);
    assertThat(decoded.warnings()).singleElement().asString().contains("16000 Hz and 1 channel");
  }

  @ParameterizedTest
  @CsvSource({"examples/speech.wav, WAV", "src/test/resources/tone.flac, FLAC"})
  void aTagMayStandBeforeOtherFormats(String name, String title) throws IOException {
    byte[] file = join(TAG, Files.readAllBytes(Path.of(name)));
    ReadContext in = new ReadContext(new ByteSource(file), new Metadata(), new HashSet<>());
    assertThat(Formats.recognise(in).title()).isEqualTo(title);
    assertThat(in.position()).isEqualTo(TAG.length);
  }

  @Test
  void randomDamageGivesAResultOrAClearRefusal() throws IOException {
    List<byte[]> files =
        List.of(
            join(TAG, new RandomFrames(24_000, RandomFrames.JOINT).layerThree(6, true)),
            new RandomFrames(8000, RandomFrames.JOINT).layerThree(5, true),
            new RandomFrames(48_000, RandomFrames.JOINT).layerThree(5, true),
            new RandomFrames(48_000, RandomFrames.JOINT).layerTwo(5),
            new RandomFrames(22_050, RandomFrames.JOINT).layerOne(6),
            join(lame(8000, "m", "-V 9 --add-id3v2 --tg 17"), lame(12_000, "j", "-b 16 -p")),
            lame(8000, "m", "--freeformat -b 12"));
    for (byte[] file : files) {
      assertThat(Fuzzer.run(file, 1, 300, UnaryOperator.identity())).isLessThan(200);
    }
  }
}
