package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesIT {
  private static byte[] pipe(String example, byte[] input) {
    ProcessBuilder builder =
        new ProcessBuilder(Programs.words(JAVA, "-cp", Jars.ALL, "examples/" + example));
    return Programs.run(builder, input).succeeded().output();
  }

  /** On a busy machine the audio may run out now and then, so a part of it has to do. */
  @Test
  void theMonitorPlaysTheMicrophone(@TempDir Path services) throws IOException {
    Programs.Result result =
        Programs.run(Programs.JAVA, MockLines.javaOptions(services), "examples/Monitor.java", 3)
            .succeeded();
    assertThat(result.text()).contains("latency ", " underruns");
    double[] played =
        Audio.decode(
            Audio.stream(Arrays.copyOf(result.output(), 3 * 96_000), Audio.s16(48_000, 1)));
    long cleanParts =
        IntStream.range(0, 150)
            .mapToObj(
                part ->
                    Signals.fit(Arrays.copyOfRange(played, 960 * part, 960 * part + 960), 1 / 48.0))
            .filter(sine -> Math.abs(sine.level() - 0.5) < 0.01 && sine.residual() < 0.03)
            .count();
    assertThat(cleanParts).isBetween(50L, 147L);
  }

  @Test
  void dropIn(@TempDir Path folder) throws Exception {
    Path speech = Path.of("examples/speech.wav");
    String text =
        Programs.run(JAVA, "-cp", Jars.ALL, "examples/DropIn.java", speech, folder)
            .succeeded()
            .text();
    long frames = AudioSystem.getAudioFileFormat(speech.toFile()).getFrameLength();
    assertThat(text).contains("became " + (frames + 2) / 3, "half-band 1/2", "half-band 2/1");
    assertThat(
            AudioSystem.getAudioFileFormat(folder.resolve("example-48k.wav").toFile())
                .getFrameLength())
        .isEqualTo((frames + 2) / 3 * 3);
  }

  @Test
  void theTelephoneBridgeEchoesWithoutClicks() throws IOException {
    AudioFormat line = new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false);
    byte[] pcm = Audio.s16Bytes(Signals.tone(0.057, 0.5, 8001));
    byte[] call =
        AudioSystem.getAudioInputStream(line, Audio.stream(pcm, Audio.s16(8000, 1))).readAllBytes();
    byte[] echo = pipe("TelephoneBridge.java", call);
    Signals.Sine sine = Signals.fit(Audio.decode(Audio.stream(echo, line)), 0.057);

    assertThat(echo).hasSameSizeAs(call);
    assertThat(sine.level()).isCloseTo(0.5, within(0.01));
    assertThat(Signals.decibels(sine.residual() / 0.5)).isLessThan(-32);
  }

  @Test
  void theSpeechFrontEndKeepsSpeechAndDropsWhatWouldAlias() throws IOException {
    short[] left = Signals.shorts(Signals.tone(1000 / 48_000.0, 0.8, 48_000));
    short[] right = Signals.shorts(Signals.tone(11_000 / 48_000.0, 0.8, 48_000));
    ByteBuffer chat = ByteBuffer.allocate(4 * left.length);
    for (int i = 0; i < left.length; i++) {
      chat.putShort(left[i]).putShort(right[i]);
    }
    double[] heard =
        Audio.decode(Audio.stream(pipe("SpeechFrontEnd.java", chat.array()), Audio.s16(16_000, 1)));
    Signals.Sine sine = Signals.fit(heard, 1000 / 16_000.0);

    assertThat(heard).hasSize(16_000);
    assertThat(sine.level()).isCloseTo(0.4, within(1e-3));
    assertThat(Signals.decibels(sine.residual())).isLessThan(-90);
  }
}
