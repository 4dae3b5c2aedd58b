package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One target for every file, through the real decoders, saved by the JDK's writer. */
class MixedFolderIT {
  private static final int SECONDS = 4;

  /** Saves the file in the first argument as 16 kHz with one and with two channels. */
  static final class Save {
    private Save() {}

    public static void main(String[] args) throws Exception {
      for (int channels = 1; channels <= 2; channels++) {
        AudioInputStream source = AudioSystem.getAudioInputStream(new File(args[0]));
        if (args.length > 1) {
          source = AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, source);
        }
        AudioFormat target = new AudioFormat(16_000, 16, channels, true, false);
        AudioSystem.write(
            AudioSystem.getAudioInputStream(target, source),
            AudioFileFormat.Type.WAVE,
            new File(args[0] + channels + ".wav"));
      }
    }
  }

  private static String jars(String decoder) {
    return switch (decoder) {
      case "mp3spi" -> Jars.MP3SPI;
      case "vorbisspi" -> Jars.VORBISSPI;
      case "jflac" -> Jars.JFLAC;
      case "javasound-flac" -> Jars.JAVASOUND_FLAC;
      default -> Jars.JAVASOUND_AAC;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "mp3spi, mp3, -r 16000 -c 1, ''",
    "mp3spi, mp3, -r 16000 -c 2, ''",
    "vorbisspi, ogg, -r 16000 -c 2, ''",
    "vorbisspi, ogg, -r 44100 -c 2, ''",
    "jflac, flac, -r 16000 -c 2 -b 24, ''",
    "jflac, flac, -r 16000 -c 1 -b 8, ''",
    "javasound-flac, flac, -r 44100 -c 1 -b 16, ''",
    "javasound-flac, flac, -r 44100 -c 1 -b 16, decode-first",
    "javasound-flac, flac, -r 16000 -c 1 -b 24, ''",
    "javasound-flac, flac, -r 44100 -c 2 -b 8, ''",
    "javasound-flac, flac, -r 44100 -c 2 -b 8, decode-first",
    "javasound-aac, m4a, -r 44100 -c 2, ''",
    "javasound-aac, m4a, -r 16000 -c 2, ''",
    "javasound-aac, aac, -r 48000 -c 2, ''"
  })
  void everyFileIsSavedWhole(
      String decoder, String type, String format, String way, @TempDir Path folder)
      throws Exception {
    Programs.require("sox");
    Programs.require("ffmpeg");
    Path file = folder.resolve("tone." + type);
    Path made = type.equals("flac") || type.equals("ogg") ? file : folder.resolve("tone.wav");
    List<String> tone = split("synth " + SECONDS + " sine 1000 vol 0.5");
    Programs.run("sox", "-n", split(format), made, tone).succeeded();
    if (!made.equals(file)) {
      // By itself, javasound-aac fails on these two coding tools.
      Programs.run("ffmpeg", "-i", made, split("-aac_pns 0 -aac_is 0"), file).succeeded();
    }
    String classPath = Jars.path(Jars.TESTS, jars(decoder), Jars.ALL);
    Programs.run(JAVA, "-cp", classPath, Save.class.getName(), file, way).succeeded();

    // If nothing changes, vorbisspi works alone, and its first read of 0 ends the JDK's writer.
    int mostChannels = type.equals("ogg") && format.contains("16000") ? 1 : 2;
    for (int channels = 1; channels <= mostChannels; channels++) {
      try (AudioInputStream saved =
          AudioSystem.getAudioInputStream(new File(file.toString() + channels + ".wav"))) {
        // The lossy decoders add or drop a block or two.
        assertThat(saved.getFrameLength())
            .isCloseTo(SECONDS * 16_000L, within(type.equals("flac") ? 0L : 3000L));
        double[] last = Signals.channel(Audio.decode(saved), channels - 1, channels);
        assertThat(last).hasSize((int) saved.getFrameLength());
        Signals.Sine sine = Signals.fit(last, 1 / 16.0);
        assertThat(sine.level()).isCloseTo(0.5, within(0.04));
        assertThat(sine.residual()).isLessThan(0.03);
      }
    }
  }
}
