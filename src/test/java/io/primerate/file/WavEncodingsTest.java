package io.primerate.file;

import static io.primerate.testing.Programs.split;
import static io.primerate.testing.Riff.aiffChunk;
import static io.primerate.testing.Riff.be;
import static io.primerate.testing.Riff.chunk;
import static io.primerate.testing.Riff.comm;
import static io.primerate.testing.Riff.fmt;
import static io.primerate.testing.Riff.le;
import static io.primerate.testing.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.UnknownEncoding;
import io.primerate.testing.Audio;
import io.primerate.testing.EveryWay;
import io.primerate.testing.Fuzzer;
import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples that are not plain PCM, or not what their header says. */
class WavEncodingsTest {
  private static final double[] TONE = Signals.tone(0.0213, 0.5, 4800);
  private static final byte[] WORDS_OF_24 =
      chunk("fmt ", (short) 1, (short) 1, 48_000, 192_000, (short) 4, (short) 24);
  private static final Map<String, DoubleToIntFunction> PACKINGS =
      Map.of(
          "top", x -> (int) Math.round(x * 0x1p23) << 8,
          "top from 16 bits", x -> (int) Math.round(x * 0x1p15) << 16,
          "low", x -> (int) Math.round(x * 0x1p23),
          "low without sign", x -> (int) Math.round(x * 0x1p23) & 0xFF_FFFF,
          "24.0", x -> Float.floatToIntBits((float) (x * 0x1p23)),
          "24.0 from 16 bits", x -> Float.floatToIntBits(Math.round(x * 0x1p15) * 256f),
          "1.0", x -> Float.floatToIntBits((float) x),
          "16.8", x -> Float.floatToIntBits((float) (x * 0x1p15)));

  private static byte[] words(byte[] format, String packing, double[] samples) {
    ByteBuffer words = ByteBuffer.allocate(4 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(samples).mapToInt(PACKINGS.get(packing)).forEach(words::putInt);
    return wav(format, chunk("data", words.array()));
  }

  @ParameterizedTest
  @CsvSource({
    "top, 0, 0", "top from 16 bits, 0, 0", "low, 0, 1", "low without sign, 0, 1", "24.0, 0, 1",
    "24.0 from 16 bits, 0, 1", "1.0, 0, 1", "top, 270000, 0", "low, 270000, 1", "24.0, 9000, 1"
  })
  void wordsOf24BitsAreReadAsTheyWereMeant(String packing, int silence, int warnings)
      throws IOException {
    double[] samples = new double[silence + TONE.length];
    System.arraycopy(TONE, 0, samples, silence, TONE.length);
    EveryWay.Result read = EveryWay.read(words(WORDS_OF_24, packing, samples));
    assertThat(Signals.largestDifference(read.samples(), samples))
        .isLessThan(packing.contains("16") ? 2e-5 : 1e-7);
    assertThat(read.warnings()).hasSize(warnings);
  }

  @Test
  void quietOrSquareAudioAtTheTopStaysThere() throws IOException {
    double[] quiet = Arrays.stream(TONE).map(x -> x / 1000).toArray();
    double[] square = Arrays.stream(TONE).map(x -> Math.copySign(0.5, x)).toArray();
    for (double[] samples : new double[][] {quiet, square}) {
      assertThat(EveryWay.read(words(WORDS_OF_24, "top", samples)).samples())
          .containsExactly(samples, within(1e-7));
    }
  }

  @Test
  void coolEditsMarkMeansFloats() throws IOException {
    byte[] marked =
        chunk("fmt ", Arrays.copyOfRange(fmt(1, 1, 4, 32), 8, 24), (short) 2, (short) 1);
    assertThat(EveryWay.read(words(marked, "16.8", TONE)).samples())
        .containsExactly(TONE, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"libmp3lame, 1e-4", "mp2, 1e-3", "adpcm_ima_wav, 0.02"})
  void compressedWavIsReadAsFfmpegReadsIt(String codec, double error, @TempDir Path folder)
      throws IOException {
    Programs.require("ffmpeg");
    Path file = folder.resolve("a.wav");
    String encode = "ffmpeg -v error -f lavfi -i sine=d=0.5 -ac 2 -c:a " + codec;
    Programs.run(split(encode), file).succeeded();
    byte[] piped = Programs.run(split(encode + " -f wav -")).succeeded().output();
    double[] expected =
        Audio.doubles(Programs.run("ffmpeg", "-i", file, split("-f f64be -")).succeeded().output());
    byte[] whole = Files.readAllBytes(file);
    for (byte[] bytes : new byte[][] {whole, piped}) {
      EveryWay.Result read = EveryWay.read(bytes);
      assertThat(read.samples()).containsExactly(expected, within(error));
      assertThat(read.warnings()).isEmpty();
    }
    assertThat(EveryWay.read(le(piped, whole)).samples()).hasSize(2 * expected.length);
    assertThat(Fuzzer.run(Arrays.copyOf(whole, 4000), 1, 100, bytes -> bytes)).isLessThan(80);
  }

  @Test
  void otherEncodingsAreNamedAndHandedOn() {
    Map.of(
            "GSM", wav(fmt(0x31, 1, 65, 0), chunk("data", new byte[65])),
            "MS ADPCM", wav(fmt(2, 1, 256, 4), chunk("data", new byte[256])),
            "IMA ADPCM of 3 bits", wav(fmt(0x11, 1, 256, 3), chunk("data", new byte[256])),
            "MACE", aiffChunk("FORM", "AIFC", comm(1, 8, "MAC3\0\0")),
            "G.721", be(".snd", 24, -1, 23, 8000, 1))
        .forEach(
            (name, file) ->
                assertThatThrownBy(() -> EveryWay.samplesOf(new ByteSource(file)))
                    .isInstanceOf(UnknownEncoding.class)
                    .hasMessageContaining(name));
  }

  /** The file is sparse, and only its second part has sound. */
  @ParameterizedTest
  @ValueSource(ints = {1, 0x11})
  @EnabledOnOs(OS.LINUX)
  void aSkipReadsNothingOnTheWay(int code, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("long.wav");
    int size = 1 << 30;
    byte[] format = code == 1 ? fmt(1, 1, 2, 16) : fmt(code, 1, 256, 4);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(le("RIFF", size + 36, "WAVE", format, "data", size));
      out.seek(44L + size);
      out.write(wav(fmt(1, 1, 2, 16), chunk("data", "last")));
    }
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      ByteSource bytes = new ByteSource(channel);
      InputStream samples = EveryWay.samplesOf(bytes);
      long length = code == 1 ? size : 2L * 505 * (size / 256);
      long before = bytes.position();
      assertThat(samples.skip(length - 1010)).isEqualTo(length - 1010);
      assertThat(bytes.position()).isEqualTo(before);
      assertThat(samples.readAllBytes()).isEqualTo(le(new byte[1010], "last"));
    }
  }

  @Test
  void damagedWordsGiveAResultOrAClearRefusal() {
    byte[] file = words(WORDS_OF_24, "24.0", Arrays.copyOf(TONE, 300));
    assertThat(Fuzzer.run(file, 1, 300, bytes -> bytes)).isBetween(5, 200);
  }
}
