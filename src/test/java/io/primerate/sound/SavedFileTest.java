package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFileFormat.Type;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code AudioSystem.write} puts in a header is what follows it. */
class SavedFileTest {
  private static final AudioFormat SOURCE = s16(48_000, 1);
  private static final AudioFormat TARGET = s16(16_000, 1);
  private static final byte[] TWO_SECONDS = Audio.s16Bytes(Signals.noise(1, 96_000));
  private static final byte[] WAV = SourceKind.wav(TWO_SECONDS, SOURCE, TWO_SECONDS.length);
  private static final List<Type> TYPES = List.of(Type.WAVE, Type.AIFF, Type.AU);

  @TempDir Path folder;

  /** Ways to a stream that declares two seconds and gives one. */
  enum Shortfall {
    SOURCE_SKIPPED,
    SOURCE_TRUNCATED,
    RESULT_SKIPPED,
    THEN_THROUGH_THE_JDKS_MU_LAW,
    THEN_THROUGH_THE_JDKS_CONVERTER,
    THEN_BUFFERED,
    THEN_IN_A_SEQUENCE;

    AudioInputStream open() throws Exception {
      byte[] wav = this == SOURCE_TRUNCATED ? Arrays.copyOf(WAV, 44 + 96_000) : WAV;
      AudioInputStream source = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav));
      source.skipNBytes(this == SOURCE_TRUNCATED || this == RESULT_SKIPPED ? 0 : 96_000);
      AudioInputStream converted = AudioSystem.getAudioInputStream(TARGET, source);
      converted.skipNBytes(this == RESULT_SKIPPED ? 32_000 : 0);
      return switch (this) {
        case THEN_THROUGH_THE_JDKS_MU_LAW ->
            AudioSystem.getAudioInputStream(Encoding.ULAW, converted);
        case THEN_THROUGH_THE_JDKS_CONVERTER ->
            AudioSystem.getAudioInputStream(s16(16_000, 2), converted);
        case THEN_BUFFERED -> rewrapped(new BufferedInputStream(converted));
        case THEN_IN_A_SEQUENCE ->
            rewrapped(new SequenceInputStream(converted, InputStream.nullInputStream()));
        default -> converted;
      };
    }

    private static AudioInputStream rewrapped(InputStream audio) {
      return new AudioInputStream(audio, TARGET, 32_000);
    }
  }

  private static AudioInputStream reopen(byte[] file) throws Exception {
    return AudioSystem.getAudioInputStream(new ByteArrayInputStream(file));
  }

  private static byte[] written(AudioInputStream stream, Type type) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    AudioSystem.write(stream, type, out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @EnumSource
  void aFileDeclaresWhatItHolds(Shortfall shortfall) throws Exception {
    for (Type type : TYPES) {
      Path file = folder.resolve("saved");
      AudioSystem.write(shortfall.open(), type, file.toFile());
      AudioInputStream back = reopen(Files.readAllBytes(file));
      assertThat(back.getFrameLength()).as("%s", type).isEqualTo(16_000);
      assertThat(Audio.decode(back)).isEqualTo(Audio.decode(shortfall.open()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void soDoesAStreamUnlessItDeclaresNothing(Shortfall shortfall) throws Exception {
    for (Type type : TYPES) {
      AudioInputStream back = reopen(written(shortfall.open(), type));
      assertThat(back.getFrameLength()).as("%s", type).isEqualTo(type == Type.AU ? -1 : 16_000);
      assertThat(Audio.decode(back)).isEqualTo(Audio.decode(shortfall.open()));
    }
  }

  @Test
  void aWholeSourceGivesTheFileThatTheJdkWritesFromAnArray() throws Exception {
    byte[] samples = Primerate.convert(TARGET, reopen(WAV)).readAllBytes();
    for (Type type : TYPES) {
      byte[] expected = written(Audio.stream(samples, TARGET), type);
      File file = folder.resolve("whole").toFile();
      assertThat(AudioSystem.write(Primerate.convert(TARGET, reopen(WAV)), type, file))
          .isEqualTo(expected.length);
      assertThat(file).hasBinaryContent(expected);
      assertThat(written(Primerate.convert(TARGET, reopen(WAV)), type)).isEqualTo(expected);
    }
  }

  /** Its inherited {@code available} and {@code markSupported} throw. */
  private static AudioInputStream generatorWithNoStreamInside() {
    InputStream samples = new ByteArrayInputStream(TWO_SECONDS);
    return new AudioInputStream(null, SOURCE, 96_000) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        return samples.read(bytes, offset, length);
      }
    };
  }

  @Test
  void aStreamThatCanOnlyBeReadIsSavedAndConverted() throws Exception {
    assertThat(reopen(written(generatorWithNoStreamInside(), Type.WAVE)).readAllBytes())
        .isEqualTo(TWO_SECONDS);
    AudioInputStream converted = Primerate.convert(TARGET, generatorWithNoStreamInside());
    assertThat(reopen(written(converted, Type.WAVE)).readAllBytes())
        .isEqualTo(Primerate.convert(TARGET, reopen(WAV)).readAllBytes());
  }

  private static AudioInputStream download(long declaredFrames) {
    InputStream hidden =
        new FilterInputStream(new ByteArrayInputStream(TWO_SECONDS)) {
          @Override
          public int available() {
            return 0;
          }
        };
    return Primerate.convert(TARGET, new AudioInputStream(hidden, SOURCE, declaredFrames));
  }

  @Test
  void aDownloadIsStreamedAndAHeaderThatCannotBeMendedIsAnError() throws Exception {
    assertThat(reopen(written(download(96_000), Type.WAVE)).readAllBytes())
        .isEqualTo(download(96_000).readAllBytes());
    assertThatIOException()
        .isThrownBy(() -> written(download(96_300), Type.WAVE))
        .withMessageContaining("100 frames too many");
  }

  @Test
  void otherStreamsAreNotOurs() {
    PrimerateFileWriter writer = new PrimerateFileWriter();
    AudioInputStream plain = Audio.stream(TWO_SECONDS, SOURCE);
    assertThat(writer.getAudioFileTypes(plain)).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.write(plain, Type.WAVE, folder.resolve("plain").toFile()));
    assertThat(folder).isEmptyDirectory();
  }
}
