package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeclaredLengthTest {
  private static final AudioFormat SOURCE = s16(48_000, 2);
  private static final AudioFormat FLOATS =
      new AudioFormat(Encoding.PCM_FLOAT, 48_000, 32, 1, 4, 48_000, false);

  private static long converted(AudioInputStream source) {
    return Primerate.convert(s16(16_000, 1), source).getFrameLength();
  }

  private static AudioInputStream shortWav(AudioFormat format, long declared) throws Exception {
    return AudioSystem.getAudioInputStream(
        new ByteArrayInputStream(SourceKind.wav(new byte[4800], format, declared)));
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        0xFFFF_FFFFL,
        0xFFFF_FFDBL,
        0x8000_0000L,
        0x7FFF_FFFF,
        0x7FFF_F000,
        0x7FFF_0000,
        0x7F00_0000
      })
  void theUsualPlaceholdersAreNoLength(long declared) throws Exception {
    for (AudioFormat format :
        new AudioFormat[] {SOURCE, FLOATS, new AudioFormat(8000, 24, 2, true, false)}) {
      assertThat(converted(shortWav(format, declared))).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0x3FFF_FFFF, 1_000_000_000, 2_000_000_000, 4_000_000_000L})
  void norIsAHugeSizeThatTheFileDoesNotBearOut(long declared) throws Exception {
    assertThat(converted(shortWav(SOURCE, declared))).isEqualTo(-1);
  }

  @Test
  void aPlaceholderIsFoundBehindAnotherConversion() throws Exception {
    AudioFormat narrow = new AudioFormat(48_000, 8, 1, true, false);
    assertThat(converted(AudioSystem.getAudioInputStream(narrow, shortWav(SOURCE, 0xFFFF_FFFFL))))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({"3000000000, false", "3000000000, true", "1000000000, false", "2147479552, false"})
  void aHugeFileKeepsItsLength(long bytes, boolean floats, @TempDir Path folder) throws Exception {
    Path file = folder.resolve("huge.wav");
    Files.write(file, SourceKind.wav(new byte[0], floats ? FLOATS : SOURCE, bytes));
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(44 + bytes);
    }
    try (AudioInputStream source = AudioSystem.getAudioInputStream(file.toFile())) {
      assertThat(converted(source)).isEqualTo((bytes / 4 + 2) / 3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "750000000, 250000000",
    "4295967299, 1431989100",
    "2147483647, -1",
    "4294967295, -1",
    "2305843009213693951, -1"
  })
  void aProgramsOwnLengthHoldsUnlessItIsALimit(long declared, long expected) {
    assertThat(converted(new AudioInputStream(InputStream.nullInputStream(), SOURCE, declared)))
        .isEqualTo(expected);
  }
}
