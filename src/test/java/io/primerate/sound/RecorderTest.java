package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A line that is stopped or closed gives reads of 0, and never -1. */
@Timeout(30)
class RecorderTest {
  private static final AudioFormat LINE = s16(48_000, 1);
  private static final AudioFormat SPEECH = s16(16_000, 1);
  private static final byte[] NOISE = Audio.s16Bytes(Signals.noise(1, 48_000));

  private int recorded = NOISE.length / 2;

  private AudioInputStream line() {
    return new AudioInputStream(
        new FilterInputStream(new ByteArrayInputStream(NOISE)) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, Math.min(length, recorded));
            recorded -= Math.max(0, count);
            return count;
          }

          @Override
          public int available() {
            return 0;
          }

          @Override
          public boolean markSupported() {
            return false;
          }
        },
        LINE,
        -1);
  }

  @Test
  void theCallerGetsAReadOfZeroAndCanReadOn() throws IOException {
    AudioInputStream stream = AudioSystem.getAudioInputStream(SPEECH, line());
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] packet = new byte[640];
    int count;
    while ((count = stream.read(packet)) > 0) {
      all.write(packet, 0, count);
    }
    assertThat(count).isZero();
    recorded = NOISE.length;
    stream.transferTo(all);
    assertThat(all.toByteArray())
        .isEqualTo(Primerate.convert(SPEECH, Audio.stream(NOISE, LINE)).readAllBytes());
  }

  @Test
  void aRecordingThroughTheJdksCodecsEndsWithARightHeader(@TempDir File folder) throws Exception {
    AudioInputStream coded = AudioSystem.getAudioInputStream(AudioFormat.Encoding.ULAW, line());
    File file = new File(folder, "recording.wav");
    AudioSystem.write(
        AudioSystem.getAudioInputStream(SPEECH, coded), AudioFileFormat.Type.WAVE, file);
    long frames = AudioSystem.getAudioFileFormat(file).getFrameLength();
    assertThat(frames).isBetween(8000L - 64, 8000L).isEqualTo((file.length() - 44) / 2);
  }
}
