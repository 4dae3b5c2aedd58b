package io.primerate.file;

import static io.primerate.testing.Riff.be;
import static io.primerate.testing.Riff.chunk;
import static io.primerate.testing.Riff.fmt;
import static io.primerate.testing.Riff.le;
import static io.primerate.testing.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.ResamplerOptions;
import io.primerate.testing.Audio;
import io.primerate.testing.Fuzzer;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Metadata that describes the samples is renewed or dropped when they change. */
class StaleMetadataTest {
  private static final Target SAME = Target.likeInput();
  private static final byte[] AU =
      be(
          ".snd",
          152,
          -1,
          3,
          48_000,
          2,
          Arrays.copyOf(
              be(
                  "REPLAYGAIN_TRACK_GAIN=-3.50 dB\nREPLAYGAIN_TRACK_PEAK=0.8\nR128_TRACK_GAIN=-512\nTitle=A"),
              128),
          be("\177\377\177\377".repeat(50), "\200\0\200\0".repeat(50)));
  private static final String IXML =
      "<BWFXML><NOTE>48000 bats</NOTE><FILE_SAMPLE_RATE>48000</FILE_SAMPLE_RATE>"
          + "<AUDIO_BIT_DEPTH>16</AUDIO_BIT_DEPTH>"
          + "<TIMESTAMP_SAMPLE_RATE>48048</TIMESTAMP_SAMPLE_RATE>"
          + "<TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>0</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>"
          + "<TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>3000000000</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>"
          + "<SYNC_POINT><SYNC_POINT_LOW>70</SYNC_POINT_LOW></SYNC_POINT>"
          + "<LOUDNESS><LOUDNESS_VALUE>-23</LOUDNESS_VALUE></LOUDNESS>"
          + "<TRACK_LIST><TRACK_COUNT>2</TRACK_COUNT></TRACK_LIST></BWFXML>";
  private static final String HISTORY = "A=PCM,F=48000,W=16,M=stereo\r\n";
  private static final byte[] RECORDING =
      wav(
          chunk(
              "bext",
              Arrays.copyOf(le("sTAKE=3\r\nsTRK1=Boom\r\n"), 346),
              Arrays.copyOf(le((short) 2), 66),
              Arrays.copyOf(le((short) -2300, (short) 500, (short) -100, 0x7FFF_7FFF), 190),
              HISTORY),
          fmt(1, 2, 4, 16),
          chunk("iXML", IXML),
          chunk("data", Audio.s16Bytes(Signals.tone(0.01, 0.5, 200))),
          chunk("guan", "GUANO|Version: 1.0\nTE: 10\nSamplerate: 480000\nMake: X\n"));

  private static FileConverter withGain(double gain) {
    return FileConverter.to(SAME).withOptions(ResamplerOptions.defaults().withGain(gain));
  }

  private static byte[] convert(byte[] file, FileConverter converter) throws IOException {
    Output output = Output.inMemory();
    converter.convert(Input.of(file), output);
    return output.bytes();
  }

  private static Map<String, List<String>> tags(FileConverter converter) throws IOException {
    return FileInfo.of(Input.of(convert(AU, converter))).tags();
  }

  private static String text(ByteBuffer chunk) {
    return StandardCharsets.ISO_8859_1.decode(chunk.duplicate()).toString();
  }

  @Test
  void replayGainFollowsAGainAndGoesWithAMix() throws IOException {
    assertThat(tags(FileConverter.to(SAME.withBits(24))))
        .isEqualTo(FileInfo.of(Input.of(AU)).tags());
    assertThat(tags(withGain(-20)))
        .containsOnlyKeys("TITLE", "REPLAYGAIN_TRACK_GAIN", "REPLAYGAIN_TRACK_PEAK")
        .containsEntry("REPLAYGAIN_TRACK_GAIN", List.of("+16.50 dB"))
        .containsEntry("REPLAYGAIN_TRACK_PEAK", List.of("0.080000"));
    assertThat(tags(withGain(3))).containsOnlyKeys("TITLE");
    assertThat(tags(FileConverter.to(SAME.withChannels(1)))).containsOnlyKeys("TITLE");
  }

  @Test
  void replayGainFollowsTheGuard() throws IOException {
    FileConverter guarded = FileConverter.to(SAME.withRate(44_100)).withGuard();
    double gain = guarded.convert(Input.of(AU), Output.inMemory()).guardGain();
    assertThat(gain).isLessThan(-0.1);
    assertThat(tags(guarded))
        .containsOnlyKeys("TITLE", "REPLAYGAIN_TRACK_GAIN")
        .containsValue(List.of(String.format(Locale.ROOT, "%+.2f dB", -3.5 - gain)));
  }

  @Test
  void ratesDepthsAndPositionsAreRenewed() throws IOException {
    Map<String, ByteBuffer> chunks =
        Riff.chunks(convert(RECORDING, FileConverter.to(SAME.withRate(96_000).withBits(24))));
    assertThat(text(chunks.get("iXML")))
        .isEqualTo(
            IXML.replace(">48000<", ">96000<")
                .replace(">16<", ">24<")
                .replace("48048", "96096")
                .replace("HI>0<", "HI>1<")
                .replace("3000000000", Long.toString(6_000_000_000L - (1L << 32)))
                .replace(">70<", ">140<"));
    assertThat(text(chunks.get("bext")))
        .contains(HISTORY + "A=PCM,F=96000,W=24,M=stereo,T=Primerate\r\n");
    assertThat(text(chunks.get("guan")))
        .isEqualTo("GUANO|Version: 1.0\nTE: 10\nSamplerate: 960000\nMake: X\n");
  }

  @Test
  void guanoGetsTheTimeAndLengthOfARange() throws IOException {
    String guano = "GUANO|Version: 1.0\nTimestamp: %s+01:00\nTE: 10\nLength: %s\nWA|Length: 7\n";
    byte[] file =
        wav(
            fmt(1, 1, 2, 16),
            chunk("guan", guano.formatted("2024-12-31T23:59:59.950", "0.20")),
            chunk("data", new byte[2 * 96_000]));
    FileConverter slower = FileConverter.to(SAME.withRate(8000));
    assertThat(text(Riff.chunks(convert(file, slower)).get("guan")))
        .isEqualToIgnoringNewLines(guano.formatted("2024-12-31T23:59:59.950", "0.20"));
    assertThat(text(Riff.chunks(convert(file, Conversions.range(slower, 0, 500))).get("guan")))
        .isEqualToIgnoringNewLines(guano.formatted("2024-12-31T23:59:59.950", "0.05"));
    assertThat(text(Riff.chunks(convert(file, Conversions.range(slower, 750, 9000))).get("guan")))
        .isEqualToIgnoringNewLines(guano.formatted("2025-01-01T00:00:00.025000", "0.125"));
  }

  @Test
  void aRangeDropsLoudnessAndTheSyncPointsOutsideIt() throws IOException {
    String point = "<SYNC_POINT><SYNC_POINT_LOW>%d</SYNC_POINT_LOW></SYNC_POINT>";
    String count = "<SYNC_POINT_COUNT>%d</SYNC_POINT_COUNT>";
    byte[] file =
        wav(
            fmt(1, 1, 2, 16),
            chunk("iXML", (count + point.repeat(3)).formatted(3, 47, 50, 96)),
            chunk("data", new byte[400]));
    FileConverter part = Conversions.range(FileConverter.to(SAME), 1, 1);
    assertThat(text(Riff.chunks(convert(file, part)).get("iXML")))
        .isEqualTo((count + point).formatted(1, 2));
    assertThat(tags(part)).containsOnlyKeys("TITLE");
  }

  @Test
  void theFrameCountsOfItunesGoWithTheRate() throws IOException {
    byte[] file =
        be(
            ".snd",
            56,
            -1,
            3,
            48_000,
            1,
            Arrays.copyOf(be("iTunSMPB=0 840 1CA 64"), 32),
            new byte[200]);
    assertThat(FileInfo.of(Input.of(file)).tags()).containsOnlyKeys("ITUNSMPB");
    byte[] slower = convert(file, FileConverter.to(SAME.withRate(16_000)));
    assertThat(FileInfo.of(Input.of(slower)).tags()).isEmpty();
  }

  @Test
  void loudnessAndTracksAreRenewedOrDropped() throws IOException {
    Map<String, ByteBuffer> quieter = Riff.chunks(convert(RECORDING, withGain(-6)));
    assertThat(quieter.get("bext").slice(412, 10))
        .isEqualTo(ByteBuffer.wrap(le((short) -2900, (short) 500, (short) -700, 0x7FFF_7FFF)));
    assertThat(text(quieter.get("iXML"))).contains("TRACK_LIST").doesNotContain("LOUDNESS");

    Map<String, ByteBuffer> mono =
        Riff.chunks(convert(RECORDING, FileConverter.to(SAME.withChannels(1))));
    assertThat(text(mono.get("bext").slice(412, 10))).isEqualTo("\377\177".repeat(5));
    assertThat(text(mono.get("bext"))).contains("sTAKE=3", "M=mono").doesNotContain("Boom");
    assertThat(text(mono.get("iXML"))).contains("bats").doesNotContain("TRACK", "LOUDNESS");
  }

  @Test
  void ambisonicsStayWhileTheChannelsDo() throws IOException {
    byte[] guid = HexFormat.of().parseHex("010000002107d3118644c8c1ca000000");
    byte[] fields = Arrays.copyOfRange(fmt(0xFFFE, 4, 8, 16), 8, 24);
    byte[] file =
        wav(chunk("fmt ", fields, (short) 22, (short) 16, 0, guid), chunk("data", new byte[800]));
    byte[] aiff = convert(file, FileConverter.to(SAME.withRate(44_100).withType(FileType.AIFF)));
    assertThat(convert(aiff, FileConverter.to(SAME.withType(FileType.WAV)))).containsSequence(guid);
    assertThat(
            Riff.chunks(convert(file, FileConverter.to(SAME.withChannels(2)))).get("fmt ").limit())
        .isEqualTo(16);
    assertThat(
            FileConverter.to(SAME.withType(FileType.AU))
                .convert(Input.of(file), Output.inMemory())
                .warnings())
        .singleElement()
        .asString()
        .contains("ambisonic");
  }

  /** The fuzzer writes 16 bits, so a file of 8 has its chunks renewed. */
  @Test
  void damageGivesAResultOrAClearRefusal() throws IOException {
    byte[] file = convert(RECORDING, FileConverter.to(SAME.withBits(8)));
    assertThat(Fuzzer.run(file, 1, 600, bytes -> bytes)).isBetween(5, 400);
  }
}
