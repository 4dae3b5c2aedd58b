package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static io.primerate.testing.Audio.stream;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.ULAW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProviderTest {
  private final PrimerateProvider provider = new PrimerateProvider();

  private static AudioFormat open(AudioFormat target, AudioFormat source) {
    return AudioSystem.getAudioInputStream(target, stream(new byte[0], source)).getFormat();
  }

  @Test
  void audioSystemPicksUsAndTheFormatIsAValidTarget() {
    AudioFormat format = open(s16(16_000, 1), s16(48_000, 2));
    assertThat(format.getProperty("primerate.plan").toString())
        .contains("polyphase 2/3", "half-band 1/2");
    assertThat(open(format, s16(8000, 1)).getProperty("primerate.plan").toString())
        .startsWith("half-band 2/1");
    assertThat(Primerate.isActive()).isTrue();
  }

  @Test
  void isNotActiveWhereTheContextClassLoaderCannotSeeUs() {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try {
      assertThat(Primerate.isActive()).isFalse();
      assertThat(
              Primerate.convert(s16(8000, 1), stream(new byte[12], s16(16_000, 1)))
                  .getFrameLength())
          .isEqualTo(3);
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  @Test
  void leavesToTheJdkWhatItDoesAtOneRate() {
    assertThat(provider.isConversionSupported(s16(8000, 2), s16(8000, 1))).isFalse();
    assertThat(provider.isConversionSupported(ULAW, s16(8000, 1))).isFalse();
    assertThat(provider.getTargetFormats(ULAW, s16(8000, 1))).isEmpty();
    assertThat(provider.isSourceEncodingSupported(ULAW)).isTrue();
    AudioInputStream source = stream(new byte[0], s16(8000, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> provider.getAudioInputStream(ULAW, source));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> provider.getAudioInputStream(s16(8000, 2), source));
    assertThatNullPointerException()
        .isThrownBy(() -> provider.isConversionSupported(s16(1, 1), null));
    assertThatNullPointerException().isThrownBy(() -> provider.getTargetEncodings(null));
  }

  @ParameterizedTest
  @CsvSource({
    "8000, PCM_SIGNED, 0, 16, 1, 2, positive", "8000, PCM_SIGNED, -8000, 16, 1, 2, positive",
    "8000, PCM_SIGNED, NaN, 16, 1, 2, finite", "Infinity, PCM_SIGNED, 8000, 16, 1, 2, finite",
    "-1, PCM_SIGNED, 8000, 16, 1, 2, input sample rate", "8000, PCM_SIGNED, 1, 16, 1, 2, 4096",
    "8000, PCM_SIGNED, 16000, 16, 257, 514, 256", "8000, PCM_FLOAT, 16000, 16, 1, 2, 32 or 64",
    "8000, PCM_SIGNED, 16000, 16, 2, 3, frame size", "8000, GSM, 16000, 8, 1, 1, GSM"
  })
  void whatIsNotClaimedIsRefusedByName(
      float from, String encoding, float to, int bits, int channels, int frameSize, String cause) {
    AudioFormat target =
        new AudioFormat(
            new AudioFormat.Encoding(encoding), to, bits, channels, frameSize, to, false);
    assertThat(provider.isConversionSupported(target, s16(from, 1))).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> provider.getAudioInputStream(target, stream(new byte[0], s16(from, 1))))
        .withMessageContaining(cause);
  }

  @Test
  void fillsInWhatIsUnspecifiedAndCorrectsAStaleFrameRate() {
    AudioFormat source = new AudioFormat(48_000, 24, 2, true, true);
    assertThat(open(new AudioFormat(PCM_SIGNED, 16_000, -1, -1, -1, 48_000, false), source))
        .hasToString(new AudioFormat(16_000, 24, 2, true, false).toString());
    AudioFormat floats = open(new AudioFormat(PCM_FLOAT, 16_000, -1, 1, -1, -1, false), source);
    assertThat(floats.getFrameSize()).isEqualTo(4);
    assertThat(floats.getFrameRate()).isEqualTo(16_000);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 16000", "1, 2, 16000", "6, 2, 16000", "2, 1, 48000"})
  void correctsAFrameSizeThatWasCopiedFromTheSource(int from, int to, float rate) {
    AudioFormat slip = new AudioFormat(PCM_SIGNED, rate, 16, to, 2 * from, rate, false);
    assertThat(open(slip, s16(48_000, from))).hasToString(s16(rate, to).toString());
  }

  /** The JDK's converter claims such a target, and then hangs. */
  @Test
  void aTargetWithoutARateKeepsTheSources() throws IOException {
    AudioInputStream stereo =
        AudioSystem.getAudioInputStream(s16(-1, 2), stream(new byte[] {1, 2}, s16(8000, 1)));
    assertThat(stereo.getFormat().getSampleRate()).isEqualTo(8000);
    assertThat(stereo.readAllBytes()).containsExactly(1, 2, 1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "16, 2, 4, 24, 1, 4, 4",
    "16, 2, 4, 20, 1, 4, 4",
    "16, 4, 8, 24, 2, 8, 8",
    "24, 2, 8, 24, 1, 8, 4",
    "16, 2, 4, 8, 1, 4, 1",
    "16, 2, 4, 24, 2, 4, 6",
    "16, 2, 4, -1, 1, 4, 2"
  })
  void keepsPaddingAndCorrectsWhatWasCopied(
      int fromBits,
      int fromChannels,
      int fromSize,
      int bits,
      int channels,
      int size,
      int expected) {
    AudioFormat source =
        new AudioFormat(PCM_SIGNED, 48_000, fromBits, fromChannels, fromSize, 48_000, false);
    AudioFormat target = new AudioFormat(PCM_SIGNED, 16_000, bits, channels, size, 16_000, false);
    assertThat(open(target, source).getFrameSize()).isEqualTo(expected);
  }

  @Test
  void aNullIsANullPointerWhateverElseIsWrong() {
    AudioFormat odd = new AudioFormat(PCM_SIGNED, 8000, 16, 2, 1, 8000, false);
    AudioInputStream source = stream(new byte[4], odd);
    assertThatNullPointerException()
        .isThrownBy(() -> provider.getAudioInputStream((AudioFormat) null, source));
    assertThatNullPointerException().isThrownBy(() -> provider.getAudioInputStream(odd, null));
    assertThatNullPointerException()
        .isThrownBy(() -> provider.isConversionSupported((AudioFormat) null, odd));
    assertThatNullPointerException().isThrownBy(() -> Primerate.convert(null, source));
    assertThatNullPointerException().isThrownBy(() -> PacketConverter.between(odd, null));
  }

  @Test
  void aMixGivesTheChannelsThatAFrameSizeHasToFit() {
    AudioFormat left =
        new AudioFormat(PCM_SIGNED, 16_000, 16, -1, 2, -1, false, Map.of("primerate.mix", "1,0"));
    assertThat(open(left, s16(8000, 2)).getChannels()).isOne();
    assertThat(Primerate.convert(left, stream(new byte[0], s16(8000, 2))).getFormat().getChannels())
        .isOne();
  }

  @Test
  void anUnknownKeyIsOnlyRefusedInAFormat() {
    System.setProperty("primerate.version", "1.0.0");
    try {
      assertThat(open(s16(8000, 1), s16(16_000, 1)).getProperty(Primerate.PLAN)).isNotNull();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> open(s16(8000, 1, "version=1"), s16(16_000, 1)))
          .withMessageContaining("primerate.version");
    } finally {
      System.clearProperty("primerate.version");
    }
  }

  @Test
  void plainSamplesWithoutAFrameSizeAreTakenAtTheirWord() throws IOException {
    byte[] noise = new byte[9600];
    new Random(1).nextBytes(noise);
    for (AudioFormat.Encoding encoding : List.of(PCM_SIGNED, ULAW)) {
      int bits = encoding.equals(ULAW) ? 8 : 16;
      AudioFormat sized = new AudioFormat(encoding, 8000, bits, 2, bits / 4, 8000, true);
      AudioFormat unsized = new AudioFormat(encoding, 8000, bits, 2, -1, -1, true);
      AudioInputStream source = new AudioInputStream(new ByteArrayInputStream(noise), unsized, -1);
      assertThat(Primerate.convert(s16(16_000, 1), source).readAllBytes())
          .isEqualTo(Primerate.convert(s16(16_000, 1), stream(noise, sized)).readAllBytes());
    }
  }

  @Test
  void leavesPointInterpolationToTheJdkWhereItCan() {
    AudioFormat steps =
        new AudioFormat(
            PCM_SIGNED, 16_000, 16, 1, 2, 16_000, false, Map.of("interpolation", "Point"));
    assertThat(provider.isConversionSupported(steps, s16(8000, 1))).isFalse();
    assertThat(
            provider.isConversionSupported(
                steps, new AudioFormat(ULAW, 8000, 8, 1, 1, 8000, false)))
        .isTrue();
  }

  @Test
  void aMixIsOursAtAnyRateAndGivesTheChannelsThatAreNotNamed() {
    assertThat(open(s16(8000, 1, "mix=0,1"), s16(8000, 2)).getProperty(Primerate.PLAN)).isNotNull();
    AudioFormat any =
        new AudioFormat(PCM_SIGNED, 16_000, 16, -1, -1, -1, false, Map.of("primerate.mix", "0,1"));
    assertThat(open(any, s16(8000, 2)).getChannels()).isOne();
  }

  @Test
  void formatPropertiesWinOverSystemProperties() {
    System.setProperty("primerate.quality", "BEST");
    try {
      assertThat(open(s16(8000, 1), s16(16_000, 1)).getProperty(Primerate.PLAN).toString())
          .contains("fft");
      assertThat(
              open(s16(8000, 1, "quality=fast"), s16(16_000, 1))
                  .getProperty(Primerate.PLAN)
                  .toString())
          .contains("half-band");
      System.setProperty("primerate.quality", "wrong");
      assertThatIllegalArgumentException().isThrownBy(() -> open(s16(8000, 1), s16(16_000, 1)));
      assertThat(Primerate.isActive()).isTrue();
    } finally {
      System.clearProperty("primerate.quality");
    }
  }
}
