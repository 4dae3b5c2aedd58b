package io.primerate.it;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.BufferedInputStream;
import java.io.File;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that write to a pipe cannot go back to their header, and leave a placeholder there. */
class PipesIT {
  private static final String FFMPEG = "ffmpeg -v error -f lavfi -i aevalsrc=sin(2000*PI*t)/2:d=1 ";
  private static final String TONE = " - synth 1 sine 1000 vol 0.5";

  @ParameterizedTest
  @ValueSource(
      strings = {
        FFMPEG + "-f wav -",
        FFMPEG + "-c:a pcm_s24le -f wav -",
        FFMPEG + "-c:a pcm_f32le -f wav -",
        FFMPEG + "-c:a pcm_mulaw -ar 8000 -f wav -",
        FFMPEG + "-f au -",
        "sox -n -b 16 -t wav" + TONE,
        "sox -n -b 24 -c 2 -t wav" + TONE,
        "sox -n -b 32 -e float -t wav" + TONE,
        "sox -n -b 16 -t aiff" + TONE,
        "sox -n -b 24 -c 2 -t aiff" + TONE,
        "sox -n -b 16 -t au" + TONE
      })
  void areSavedWithTheirTrueLength(String command, @TempDir File folder) throws Exception {
    Programs.require(split(command).get(0));
    Process writer =
        new ProcessBuilder(split(command)).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    File file = new File(folder, "saved.wav");
    try (AudioInputStream piped =
        AudioSystem.getAudioInputStream(new BufferedInputStream(writer.getInputStream()))) {
      AudioInputStream converted = AudioSystem.getAudioInputStream(Audio.s16(16_000, 1), piped);
      assertThat(converted.getFormat().getProperty("primerate.plan")).isNotNull();
      assertThat(converted.getFrameLength()).isIn(-1L, 16_000L);
      AudioSystem.write(converted, AudioFileFormat.Type.WAVE, file);
    }
    try (AudioInputStream saved = AudioSystem.getAudioInputStream(file)) {
      assertThat(saved.getFrameLength()).isEqualTo(16_000);
      assertThat(Signals.fit(Audio.decode(saved), 1 / 16.0).level()).isCloseTo(0.5, within(0.01));
    }
  }
}
