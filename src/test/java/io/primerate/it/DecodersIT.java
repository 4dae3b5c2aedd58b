package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.sound.Primerate;
import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Signals;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real decoders. Each file is one second of 1 kHz at half scale, encoded by ffmpeg or SoX. */
class DecodersIT {
  private static final String FILES = "src/test/resources/";
  private static final String DECODERS = Jars.path(Jars.MP3SPI, Jars.VORBISSPI, Jars.JFLAC);
  private static final String WE_LAST = Jars.path(Jars.TESTS, DECODERS, Jars.ALL);
  private static final String WE_FIRST = Jars.path(Jars.TESTS, Jars.ALL, DECODERS);
  private static final AudioFormat SPEECH = new AudioFormat(16_000, 16, 1, true, false);
  private static final AudioFormat PHONE =
      new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false);

  /** Converts a file in one call, to standard output. */
  static final class OneCall {
    private OneCall() {}

    public static void main(String[] args) throws Exception {
      AudioInputStream source = AudioSystem.getAudioInputStream(new File(args[0]));
      AudioFormat target =
          args[1].equals("ULAW")
              ? new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false)
              : new AudioFormat(16_000, 16, Integer.parseInt(args[3]), true, false);
      if (args[2].equals("copied")) {
        int frameSize = source.getFormat().getFrameSize();
        float frameRate = source.getFormat().getFrameRate();
        target = new AudioFormat(target.getEncoding(), 16_000, 16, 1, frameSize, frameRate, false);
      }
      AudioInputStream converted =
          args[2].equals("direct")
              ? Primerate.convert(target, source)
              : AudioSystem.getAudioInputStream(target, source);
      converted.transferTo(System.out);
      System.out.flush();
    }
  }

  /** Joins some files, to standard output. */
  static final class Album {
    private Album() {}

    public static void main(String[] args) throws Exception {
      List<AudioInputStream> tracks = new ArrayList<>();
      for (String file : args) {
        tracks.add(AudioSystem.getAudioInputStream(new File(file)));
      }
      Primerate.join(new AudioFormat(16_000, 16, 1, true, false), tracks).transferTo(System.out);
      System.out.flush();
    }
  }

  @Test
  void compressedTracksAreJoined() throws IOException {
    List<String> files = List.of(FILES + "tone.flac", FILES + "tone.flac", FILES + "tone24.flac");
    byte[] album =
        Programs.run(JAVA, "-cp", WE_LAST, Album.class.getName(), files).succeeded().output();
    assertThat(album).hasSize(3 * 32_000);
    assertIsTheTone(Arrays.copyOfRange(album, 16_000, 48_000), SPEECH);
    assertIsTheTone(Arrays.copyOfRange(album, 64_000, 96_000), SPEECH);
  }

  private static byte[] convert(String classPath, String file, AudioFormat to, String how) {
    return Programs.run(
            JAVA,
            "-cp",
            classPath,
            OneCall.class.getName(),
            Path.of(FILES).resolve(file),
            to.getEncoding(),
            how,
            to.getChannels())
        .succeeded()
        .output();
  }

  private static void assertIsTheTone(byte[] bytes, AudioFormat format) throws IOException {
    double[] samples = Audio.decode(Audio.stream(bytes, format));
    Signals.Sine sine = Signals.fit(samples, 1000 / format.getSampleRate());
    assertThat(samples.length / format.getSampleRate()).isBetween(0.97f, 1.1f);
    assertThat(sine.level()).isCloseTo(0.5, within(0.04));
    assertThat(sine.residual()).isLessThan(0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tone.mp3", "tone.ogg", "tone.flac", "tone24.flac", "tone8.flac"})
  void oneCallDecodesAndResamples(String file) throws IOException {
    assertIsTheTone(convert(WE_LAST, file, SPEECH, "system"), SPEECH);
    assertIsTheTone(convert(WE_LAST, file, PHONE, "system"), PHONE);
    assertIsTheTone(convert(WE_FIRST, file, SPEECH, "direct"), SPEECH);
    assertIsTheTone(
        convert(WE_FIRST, file, PHONE, file.endsWith("mp3") ? "direct" : "system"), PHONE);

    Programs.Result command =
        Programs.run(
            JAVA,
            "-cp",
            WE_FIRST,
            "io.primerate.internal.cli.Main",
            "convert",
            FILES + file,
            split("- --type raw --rate 16k --channels 1 --bits 16"));
    assertIsTheTone(command.succeeded().output(), SPEECH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tone.mp3", "tone.ogg", "tone.flac"})
  void aTargetMayCopyTheFrameSizeOfACompressedSource(String file) throws IOException {
    assertIsTheTone(convert(WE_LAST, file, SPEECH, "copied"), SPEECH);
  }

  @ParameterizedTest
  @CsvSource({
    "pcm_mulaw, wav", "pcm_alaw, wav", "pcm_mulaw, au", "pcm_s8, aiff", "pcm_u8, wav",
    "pcm_s24be, aiff", "pcm_f32le, wav", "adpcm_ms, wav", "flac, flac", "aac, m4a"
  })
  void ffsampledspsFilesConvert(String codec, String extension, @TempDir Path folder)
      throws IOException {
    Programs.require("ffmpeg");
    String file = folder.resolve("tone." + extension).toString();
    Programs.run("ffmpeg", "-i", FILES + "tone.flac", "-c:a", codec, file).succeeded();
    String weLast = Jars.path(Jars.TESTS, Jars.FFSAMPLEDSP, Jars.ALL);
    String weFirst = Jars.path(Jars.TESTS, Jars.ALL, Jars.FFSAMPLEDSP);
    assertIsTheTone(convert(weLast, file, SPEECH, "system"), SPEECH);
    assertIsTheTone(convert(weFirst, file, PHONE, "direct"), PHONE);
  }

  @Test
  void theDecodersLeavePcmToUs() {
    assertThat(Programs.run(JAVA, "-cp", WE_FIRST, Probe.class.getName()).succeeded().text())
        .contains("active at first: true");
  }

  /** The reason for the order that the manual asks for. */
  @Test
  void aheadOfUsMp3spiOnlyRelabels() {
    AudioFormat stereo = new AudioFormat(16_000, 16, 2, true, false);
    assertThat(convert(WE_FIRST, "tone.mp3", stereo, "system").length / 4).isGreaterThan(44_000);
    assertThat(convert(WE_LAST, "tone.mp3", stereo, "system").length / 4).isBetween(16_000, 17_600);
  }
}
