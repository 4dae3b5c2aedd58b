package io.primerate;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.file.Conversion;
import io.primerate.file.FileConverter;
import io.primerate.file.FileType;
import io.primerate.file.Input;
import io.primerate.file.Output;
import io.primerate.file.Target;
import io.primerate.testing.Audio;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * Objects that a release serialised open whole. The jar of that release wrote each file in {@link
 * #STORED}, with {@code ObjectOutputStream}, from the constant that the file is compared with here.
 * Never write those files again: a later release gets a folder of its own.
 */
class StoredObjectsTest {
  private static final Path STORED = Path.of("src/test/resources/stored/1.0.0");

  /** No option has its default. */
  static final ResamplerOptions EVERY_OPTION =
      ResamplerOptions.defaults()
          .withQuality(Quality.FAST)
          .withAliasing(Aliasing.NONE)
          .withStructure(Structure.TWO_STAGE_FIR)
          .withDither(Dither.TPDF)
          .withPassband(0.75)
          .withAttenuation(70.5)
          .withRipple(0.05)
          .withGain(12.5)
          .withMix(new double[] {1}, new double[] {-0.25})
          .withEdges(Edges.EXTEND)
          .withPhase(Phase.MINIMUM)
          .withDelay(Delay.SILENCE);

  static final FileConverter EVERY_FIELD =
      FileConverter.to(
              Target.likeInput()
                  .withType(FileType.RAW)
                  .withRate(16_000)
                  .withChannels(2)
                  .withBits(24)
                  .withEncoding(Target.Encoding.UNSIGNED)
                  .withOrder(ByteOrder.BIG_ENDIAN))
          .withOptions(EVERY_OPTION)
          .withGuard()
          .withoutMetadata();

  static final FileConverter NO_FIELD = FileConverter.to(Target.likeInput());

  private static Object open(String name) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(STORED.resolve(name)))) {
      return in.readObject();
    }
  }

  @Test
  void optionsKeepEveryValue() throws Exception {
    ResamplerOptions stored = (ResamplerOptions) open("every-option.ser");

    assertThat(stored).isEqualTo(EVERY_OPTION);
    assertThat(stored.toProperties()).hasSize(12);
  }

  @Test
  void aConverterKeepsEveryField() throws Exception {
    assertThat(open("every-field.ser")).usingRecursiveComparison().isEqualTo(EVERY_FIELD);
  }

  @Test
  void fieldsThatWereNotSetStayUnset() throws Exception {
    assertThat(open("no-field.ser")).usingRecursiveComparison().isEqualTo(NO_FIELD);
  }

  @Test
  void aStoredConverterConvertsAsItWasTold() throws Exception {
    FileConverter stored = (FileConverter) open("every-field.ser");
    byte[] wav = Riff.annotated(Audio.s16Bytes(Signals.tone(1 / 48.0, 0.5, 4800)));

    Conversion done = stored.convert(Input.of(wav), Output.inMemory());

    assertThat(done.format())
        .isEqualTo(
            PcmFormat.of(16_000, 2, PcmFormat.Encoding.UNSIGNED, 24)
                .withOrder(ByteOrder.BIG_ENDIAN));
    // The gain takes the tone to 6.5 dB above full scale, and the guard brings it back.
    assertThat(done.guardGain()).isLessThan(-6);
    assertThat(done.clippedSamples()).isZero();
  }
}
