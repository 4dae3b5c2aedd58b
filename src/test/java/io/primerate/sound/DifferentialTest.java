package io.primerate.sound;

import static javax.sound.sampled.AudioFormat.Encoding.ALAW;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_UNSIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.ULAW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs programs with and without the provider. Whatever works on the JDK has to work with us. */
@Timeout(value = 20, threadMode = ThreadMode.SEPARATE_THREAD)
class DifferentialTest {
  private static final double SECONDS = 0.4;
  private static final double HERTZ = 200;
  private static final double LEVEL = 0.5;
  private static final int PAIRS = 12;
  private static final float[] RATES = {8000, 16_000, 22_050, 44_100, 48_000};

  /** The JDK's converter is off by a few input frames. */
  private static final double SLACK_SECONDS = 0.001;

  @TempDir Path folder;

  static Stream<Arguments> programs() {
    return Arrays.stream(SourceKind.values())
        .flatMap(kind -> Arrays.stream(Reading.values()).map(way -> Arguments.of(kind, way)));
  }

  private static List<AudioFormat> formats(float rate, int channels) {
    List<AudioFormat> formats = new ArrayList<>();
    for (boolean bigEndian : new boolean[] {false, true}) {
      for (int bits : new int[] {8, 16, 16, 16, 24, 32}) {
        formats.add(format(PCM_SIGNED, rate, bits, channels, bigEndian));
      }
      formats.add(format(PCM_UNSIGNED, rate, 8, channels, bigEndian));
      formats.add(format(PCM_UNSIGNED, rate, 16, channels, bigEndian));
      formats.add(format(PCM_FLOAT, rate, 32, channels, bigEndian));
      formats.add(format(PCM_FLOAT, rate, 64, channels, bigEndian));
    }
    formats.add(format(ULAW, rate, 8, channels, false));
    formats.add(format(ALAW, rate, 8, channels, false));
    return formats;
  }

  private static AudioFormat format(
      Encoding encoding, float rate, int bits, int channels, boolean bigEndian) {
    return new AudioFormat(encoding, rate, bits, channels, bits / 8 * channels, rate, bigEndian);
  }

  private static AudioFormat anyFormat(Random random) {
    List<AudioFormat> formats = formats(RATES[random.nextInt(RATES.length)], 1 + random.nextInt(2));
    return formats.get(random.nextInt(formats.size()));
  }

  private static <T> T onBareJdk(Callable<T> program) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try {
      return program.call();
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  private static byte[] tone(AudioFormat format) throws IOException {
    float rate = format.getSampleRate();
    byte[] mono = Audio.s16Bytes(Signals.tone(HERTZ / rate, LEVEL, (int) (SECONDS * rate)));
    return Primerate.convert(format, Audio.stream(mono, Audio.s16(rate, 1))).readAllBytes();
  }

  private static void assertIsTheTone(AudioInputStream result, String program) throws IOException {
    AudioFormat format = result.getFormat();
    double[] samples = Audio.decode(result);
    for (int channel = 0; channel < format.getChannels(); channel++) {
      double[] one = Signals.channel(samples, channel, format.getChannels());
      assertThat(one.length / (double) format.getSampleRate())
          .as(program)
          .isCloseTo(SECONDS, within(SLACK_SECONDS));
      Signals.Sine sine = Signals.fit(one, HERTZ / format.getSampleRate());
      assertThat(sine.level()).as(program).isCloseTo(LEVEL, within(0.02));
      assertThat(sine.residual()).as(program).isLessThan(0.03);
    }
  }

  private static boolean worksOnBareJdk(Callable<AudioInputStream> program) {
    try {
      assertIsTheTone(onBareJdk(program), "");
      return true;
    } catch (Exception | AssertionError fails) {
      return false;
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void whatWorksOnTheJdkWorksWithUs(SourceKind kind, Reading reading) throws Exception {
    Random random = new Random(31L * kind.ordinal() + reading.ordinal());
    int compared = 0;
    for (int tried = 0; compared < PAIRS && tried < 50 * PAIRS; tried++) {
      AudioFormat from = anyFormat(random);
      AudioFormat to = anyFormat(random);
      if (from.getSampleRate() == to.getSampleRate()
          || !kind.holds(from)
          || !onBareJdk(() -> AudioSystem.isConversionSupported(to, from))) {
        continue;
      }
      byte[] tone = tone(from);
      Callable<AudioInputStream> program =
          () -> reading.read(AudioSystem.getAudioInputStream(to, kind.open(tone, from)), folder);
      if (worksOnBareJdk(program)) {
        assertIsTheTone(program.call(), from + " to " + to);
        compared++;
      }
    }
    assertThat(compared).as("conversions that work on the JDK").isEqualTo(PAIRS);
  }

  @Test
  void atOneRateTheJdkKeepsWhatItDoesAndWeDoTheRest() throws Exception {
    List<AudioFormat> formats = new ArrayList<>(formats(8000, 1));
    formats.addAll(formats(8000, 2));
    for (AudioFormat from : formats) {
      byte[] tone = tone(from);
      for (AudioFormat to : formats) {
        AudioInputStream stream = AudioSystem.getAudioInputStream(to, Audio.stream(tone, from));
        if (onBareJdk(() -> AudioSystem.isConversionSupported(to, from))) {
          assertThat(stream).as("%s to %s", from, to).isNotInstanceOf(ConvertedStream.class);
        } else {
          assertIsTheTone(stream, from + " to " + to);
        }
      }
    }
  }

  @Test
  void theListsOfEncodingsAndFormatsAreTheJdks() throws Exception {
    for (AudioFormat format : formats(8000, 2)) {
      Callable<List<Object>> lists =
          () ->
              List.of(
                  new HashSet<>(List.of(AudioSystem.getTargetEncodings(format.getEncoding()))),
                  List.of(AudioSystem.getTargetEncodings(format)),
                  Arrays.toString(AudioSystem.getTargetFormats(PCM_SIGNED, format)),
                  Arrays.toString(AudioSystem.getTargetFormats(ULAW, format)));
      assertThat(lists.call()).isEqualTo(onBareJdk(lists));
    }
  }
}
