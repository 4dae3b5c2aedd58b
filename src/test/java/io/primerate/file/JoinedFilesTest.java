package io.primerate.file;

import static io.primerate.testing.Riff.aiffChunk;
import static io.primerate.testing.Riff.be;
import static io.primerate.testing.Riff.chunk;
import static io.primerate.testing.Riff.comm;
import static io.primerate.testing.Riff.fmt;
import static io.primerate.testing.Riff.le;
import static io.primerate.testing.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.primerate.testing.Audio;
import io.primerate.testing.EveryWay;
import io.primerate.testing.Fuzzer;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What follows a file's samples: further files, leftovers, or more of its audio. */
class JoinedFilesTest {
  private static final double[] NOISE = Signals.noise(1, 9001);
  private static final byte[] SAMPLES = Audio.s16Bytes(NOISE);
  private static final double[] TONE = Signals.tone(1 / 48.0, 0.5, 4800);
  private static final byte[] MONO = fmt(1, 1, 2, 16);
  private static final byte[] PLAIN = wav(MONO, chunk("data", SAMPLES));

  private static byte[] claiming(int size, byte[] samples) {
    return le("RIFF", size == -1 ? size : size + 36, "WAVE", MONO, "data", size, samples);
  }

  private static double[] thrice(double[] part) {
    double[] all = new double[3 * part.length];
    Arrays.setAll(all, at -> part[at % part.length]);
    return all;
  }

  static Stream<Arguments> parts() {
    byte[] big = new byte[SAMPLES.length];
    for (int at = 0; at < big.length; at++) {
      big[at] = SAMPLES[at ^ 1];
    }
    byte[] tags = chunk("LIST", "INFO", chunk("INAM", "A title\0"));
    return Stream.of(
        arguments("true sizes", PLAIN),
        arguments("placeholders", claiming(-1, SAMPLES)),
        arguments("signed placeholders", claiming(0x7FFF_0000, SAMPLES)),
        arguments("made-up sizes", claiming(1_000_000_000, SAMPLES)),
        arguments("sizes of zero", claiming(0, SAMPLES)),
        arguments("sizes that are too small", claiming(960, SAMPLES)),
        arguments("half a frame more", claiming(-1, le(SAMPLES, "x"))),
        arguments("an empty part before each", le(claiming(0, new byte[0]), PLAIN)),
        arguments("tags after each", wav(MONO, chunk("data", SAMPLES), tags)),
        arguments("zeros after each", le(PLAIN, new byte[5001])),
        arguments("multipart", le(PLAIN, "\r\n--part\r\nContent-Type: audio/wav\r\n\r\n")),
        arguments("AU", be(".snd", 24, -1, 3, 48_000, 1, big)),
        arguments("AU with sizes", be(".snd", 24, big.length, 3, 48_000, 1, big)),
        arguments(
            "AIFF", aiffChunk("FORM", "AIFF", comm(9001, 16, ""), aiffChunk("SSND", 0L, big))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("parts")
  void allPartsComeOutAndNoHeader(String name, byte[] part) throws IOException {
    EveryWay.Result read = EveryWay.read(le(part, part, part));
    assertThat(read.samples()).isEqualTo(thrice(NOISE));
    assertThat(read.warnings()).anyMatch(warning -> warning.contains("several files joined"));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 9600})
  void aPartInAnotherFormatKeepsItsPitchAndDuration(int size) throws IOException {
    double[] slow = Signals.tone(1 / 24.0, 0.5, 2400);
    double[] stereo = new double[4800];
    Arrays.setAll(stereo, at -> slow[at / 2]);
    byte[] format = chunk("fmt ", (short) 1, (short) 2, 24_000, 96_000, (short) 4, (short) 16);
    byte[] other = le("RIFF", size, "WAVE", format, "data", size, Audio.s16Bytes(stereo));
    byte[] usual = claiming(size, Audio.s16Bytes(TONE));
    double[] samples = EveryWay.read(le(usual, other, usual)).samples();
    assertThat(samples).hasSize(3 * 4800);
    for (int from = 1200; from < samples.length; from += 4800) {
      assertThat(Arrays.copyOfRange(samples, from, from + 2400))
          .containsExactly(Arrays.copyOf(TONE, 2400), within(1e-4));
    }
  }

  @Test
  void aPartThatCannotBeReadIsLeftOutAndNamed() throws IOException {
    byte[] gsm = wav(fmt(0x31, 1, 65, 0), chunk("data", SAMPLES));
    EveryWay.Result read = EveryWay.read(le(PLAIN, gsm, PLAIN, PLAIN, "RIFF", 0, "WAVEfm"));
    assertThat(read.samples()).isEqualTo(thrice(NOISE));
    assertThat(String.join("\n", read.warnings())).contains("was left out", "GSM");
  }

  @Test
  void aHeaderWithinATrueSizeIsAudio() throws IOException {
    EveryWay.Result read = EveryWay.read(wav(MONO, chunk("data", SAMPLES, PLAIN)));
    assertThat(read.samples()).hasSize(2 * NOISE.length + 22);
    assertThat(read.warnings()).isEmpty();
  }

  static Stream<Arguments> leftovers() {
    byte[] random = new byte[20_000];
    new Random(1).nextBytes(random);
    byte[] erased = new byte[20_000];
    Arrays.fill(erased, (byte) -1);
    return Stream.of(
        arguments("zeros", new byte[300_000], false),
        arguments("erased flash", erased, true),
        arguments("compressed data", random, true),
        arguments("zeros and then data", le(new byte[5000], random), true),
        arguments("text", le("<p>Thanks for downloading.</p>\n".repeat(500)), true));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("leftovers")
  void bytesAfterTheFileAreNoAudio(String name, byte[] bytes, boolean warns) throws IOException {
    EveryWay.Result read = EveryWay.read(le(wav(MONO, chunk("data", Audio.s16Bytes(TONE))), bytes));
    assertThat(read.samples()).containsExactly(TONE, within(1e-4));
    assertThat(read.warnings())
        .hasSize(warns ? 1 : 0)
        .allMatch(warning -> warning.startsWith(bytes.length + " bytes after"));
  }

  @Test
  void audioAfterAPauseAtAStaleSizeIsKept() throws IOException {
    double[] paused = thrice(NOISE);
    Arrays.fill(paused, NOISE.length, 2 * NOISE.length, 0);
    assertThat(EveryWay.read(claiming(SAMPLES.length, Audio.s16Bytes(paused))).samples())
        .isEqualTo(paused);
  }

  @Test
  void damageGivesAResultOrAClearRefusal() {
    byte[] few = Arrays.copyOf(SAMPLES, 60);
    byte[] file = le(claiming(60, few), claiming(0, few), claiming(-1, few), claiming(60, SAMPLES));
    assertThat(Fuzzer.run(Arrays.copyOf(file, 1800), 1, 600, bytes -> bytes)).isBetween(10, 400);
  }
}
