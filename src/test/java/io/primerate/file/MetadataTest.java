package io.primerate.file;

import static io.primerate.testing.Programs.split;
import static io.primerate.testing.Riff.be;
import static io.primerate.testing.Riff.chunk;
import static io.primerate.testing.Riff.fmt;
import static io.primerate.testing.Riff.le;
import static io.primerate.testing.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.primerate.testing.Audio;
import io.primerate.testing.Programs;
import io.primerate.testing.Riff;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outputs are taken apart by {@link Riff}, or read by ffprobe. */
class MetadataTest {
  private static final byte[] FILE =
      Riff.annotated(Audio.s16Bytes(Signals.tone(1 / 48.0, 0.5, 4800)));
  private static final Target THIRD = Target.likeInput().withRate(16_000);

  private List<String> warnings;

  private byte[] convert(byte[] file, FileConverter converter) throws IOException {
    Output output = Output.inMemory();
    warnings = converter.convert(Input.of(file), output).warnings();
    return output.bytes();
  }

  private byte[] convert(byte[] file, Target target) throws IOException {
    return convert(file, FileConverter.to(target));
  }

  private static String text(ByteBuffer chunk) {
    return StandardCharsets.ISO_8859_1.decode(chunk.duplicate()).toString();
  }

  @Test
  void positionsInAWavMoveToTheNewRate() throws IOException {
    Map<String, ByteBuffer> chunks = Riff.chunks(convert(FILE, THIRD));
    assertThat(warnings).isEmpty();
    assertThat(chunks.keySet()).startsWith("fmt ", "data");
    assertThat(chunks.get("cue "))
        .isEqualTo(
            ByteBuffer.wrap(le(2, le(7, 100, "data", 0L, 100), le(9, 1000, "data", 0L, 1000))));
    assertThat(chunks.get("adtl"))
        .isEqualTo(
            ByteBuffer.wrap(
                le("adtl", chunk("labl", 7, "verse\0"), chunk("ltxt", 9, 300, "rgn ", 0L))));
    assertThat(chunks.get("smpl"))
        .isEqualTo(ByteBuffer.wrap(le(0L, 62_500, 62, 0, 0L, 1, 0, le(0, 1, 200, 799, 0, 0))));
    assertThat(chunks.get("bext").getLong(338)).isEqualTo(3_600 * 16_000L * 20);
    assertThat(text(chunks.get("bext"))).startsWith("Take 3");
    assertThat(text(chunks.get("INFO"))).contains("Caf\u00e9", "A choir");
    assertThat(text(chunks.get("iXML"))).isEqualTo("<BWFXML/>");
  }

  @Test
  void aPipeBringsItsLastChunksAlong() throws IOException {
    Output output = Output.inMemory();
    FileConverter.to(THIRD).convert(Input.of(new ByteArrayInputStream(FILE)), output);
    assertThat(FileInfo.of(Input.of(output.bytes())))
        .isEqualTo(FileInfo.of(Input.of(convert(FILE, THIRD))));

    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    assertThat(FileConverter.to(THIRD).convert(Input.of(FILE), Output.of(stream)).warnings())
        .isEmpty();
    assertThat(Riff.chunks(stream.toByteArray()).keySet())
        .contains("cue ", "smpl")
        .endsWith("data");
    assertThat(
            FileConverter.to(THIRD)
                .convert(Input.of(new ByteArrayInputStream(FILE)), Output.of(stream))
                .warnings())
        .singleElement()
        .asString()
        .contains("after its samples");
  }

  @Test
  void cuesAndLoopsBecomeAiffMarkersAndComeBack() throws IOException {
    byte[] aiff = convert(FILE, THIRD.withType(FileType.AIFF));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("AIFF", "lengths and notes", "time reference", "iXML");
    Map<String, ByteBuffer> chunks = Riff.chunks(aiff);
    assertThat(chunks.get("MARK"))
        .isEqualTo(
            ByteBuffer.wrap(
                be(
                    (short) 4, (short) 1, 100, "\5verse", (short) 2, 1000, "\0\0", (short) 3, 200,
                    "\0\0", (short) 4, 800, "\0\0")));
    assertThat(chunks.get("INST"))
        .isEqualTo(
            ByteBuffer.wrap(
                be("\76\0\0\177\1\177\0\0", (short) 2, (short) 3, (short) 4, new byte[6])));

    FileInfo back =
        FileInfo.of(
            Input.of(convert(aiff, Target.likeInput().withRate(32_000).withType(FileType.WAV))));
    assertThat(warnings).isEmpty();
    assertThat(back.cues())
        .startsWith(new FileInfo.Cue(200, 0, "verse"), new FileInfo.Cue(2000, 0, ""));
    assertThat(back.loops()).containsExactly(new FileInfo.Loop(400, 1600));
    assertThat(back.tags()).containsEntry("TITLE", List.of("Caf\u00e9"));
  }

  @Test
  void aStartWithSilenceMovesPositionsToo() throws IOException {
    FileInfo info =
        FileInfo.of(
            Input.of(
                convert(
                    FILE, FileConverter.to(THIRD).withOptions(Audio.options("delay=silence")))));
    assertThat(info.frames()).isGreaterThan(1600);
    assertThat(info.cues().get(0).position()).isEqualTo(100 + info.frames() - 1600);
  }

  @Test
  void whatIsLeftOutIsNamedUnlessItWasStripped() throws IOException {
    convert(FILE, THIRD.withType(FileType.AU));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("cue points", "sampler loops", "time reference")
        .doesNotContain("tags");
    convert(FILE, THIRD.withType(FileType.RAW));
    assertThat(warnings).singleElement().asString().contains("tags");
    byte[] odd =
        wav(fmt(1, 1, 2, 16), chunk("cart", "x"), chunk("cue ", 5), chunk("data", new byte[96]));
    convert(odd, THIRD);
    assertThat(warnings)
        .containsExactly("not kept: the chunk cart, a damaged part of the chunk cue");

    for (byte[] file : List.of(FILE, odd)) {
      assertThat(Riff.chunks(convert(file, FileConverter.to(THIRD).withoutMetadata())))
          .containsOnlyKeys("fmt ", "data");
      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void theNameOfTheOldSoftwareAloneIsNotCopied() throws IOException {
    byte[] file =
        wav(
            fmt(1, 1, 2, 16),
            chunk("LIST", "INFO", chunk("ISFT", "Lavf\0")),
            chunk("data", new byte[96]));
    assertThat(convert(file, THIRD)).hasSize(44 + 32);
  }

  @Test
  void hugeMetadataCostsNoAudio() throws IOException {
    byte[] file =
        wav(
            fmt(1, 1, 2, 16),
            chunk("iXML", (Object) new byte[9 << 20]),
            chunk("data", new byte[96]));
    assertThat(convert(file, THIRD)).hasSize(44 + 32);
    assertThat(warnings).singleElement().asString().contains("iXML", "8 MB");
  }

  @ParameterizedTest
  @CsvSource({"wav", "aiff", "au"})
  void ffprobeFindsTheTags(String type, @TempDir Path folder) throws IOException {
    Programs.require("ffprobe");
    Path output = folder.resolve("a." + type);
    FileConverter.to(THIRD).convert(Input.of(FILE), Output.of(output));
    assertThat(Programs.run(split("ffprobe -v error -show_format"), output).succeeded().text())
        .contains("title=Caf", "artist=A choir");
  }

  /** Each case is a mask, the channels to mix to, and a row of weights for each, before scaling. */
  @ParameterizedTest
  @CsvSource({
    "0x3F, 2, 1 0 .7071 0 .7071 0;0 1 .7071 0 0 .7071",
    "0x3F, 1, 1 1 1.4142 0 .7071 .7071",
    "0xB, 2, 1 0 0;0 1 0",
    "0x107, 2, 1 0 .7071 .5;0 1 .7071 .5",
    "0xC, 1, 1 0",
    "0x70F, 6, 1 0 0 0 .5 0 0;0 1 0 0 .5 0 0;0 0 1 0 0 0 0;0 0 0 1 0 0 0;0 0 0 0 0 1 0;0 0 0 0 0 0 1"
  })
  void aDownMixFollowsTheLayout(String mask, int outputs, String rows) throws IOException {
    int inputs = Integer.bitCount(Integer.decode(mask));
    double[] oneAtATime = new double[inputs * inputs];
    Arrays.setAll(oneAtATime, at -> at % (inputs + 1) == 0 ? 0.5 : 0);
    byte[] file = wav(fmt(Integer.decode(mask)), chunk("data", Audio.s16Bytes(oneAtATime)));
    Target doubles =
        Target.likeInput().withType(FileType.RAW).withBits(64).withOrder(ByteOrder.BIG_ENDIAN);
    double[] mixed =
        Audio.doubles(
            convert(file, FileConverter.to(doubles.withChannels(outputs)).withoutMetadata()));

    List<double[]> weights =
        Stream.of(rows.split(";"))
            .map(row -> Stream.of(row.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    double loudest = Arrays.stream(weights.get(0)).sum();
    for (int output = 0; output < outputs; output++) {
      double[] expected =
          Arrays.stream(weights.get(output)).map(weight -> weight / loudest / 2).toArray();
      assertThat(Signals.channel(mixed, output, outputs)).containsExactly(expected, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"WAV, 0x107, FL FR FC BC", "AIFF, 0x60F, FL FR FC LFE SL SR", "WAV, 0xC, FC LFE"})
  void theLayoutIsKept(FileType type, String mask, String names) throws IOException {
    byte[] file = wav(fmt(Integer.decode(mask)), chunk("data", new byte[960]));
    assertThat(FileInfo.of(Input.of(convert(file, THIRD.withType(type)))).speakers())
        .isEqualTo(split(names));
    assertThat(warnings).isEmpty();
  }
}
