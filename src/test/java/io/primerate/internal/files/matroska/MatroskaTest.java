package io.primerate.internal.files.matroska;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.file.FileConverter;
import io.primerate.file.FileInfo;
import io.primerate.file.Input;
import io.primerate.file.Target;
import io.primerate.testing.Decoded;
import io.primerate.testing.OggPage;
import io.primerate.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Matroska from ffmpeg, from mkvmerge and built here. The same packets in Ogg are the reference.
 */
class MatroskaTest {
  private static final int FRAMES = 20 * 960 - 312;
  private static final String SWEEP = Decoded.sweeps(48_000, 1, FRAMES);
  private static final byte[] NOTHING = {};

  private static byte[] head;
  private static List<byte[]> packets;
  private static double[] sound;

  @TempDir Path folder;

  @BeforeAll
  static void encode() throws IOException {
    byte[] ogg = Decoded.ffmpeg(SWEEP + "-c:a libopus -vbr off -b:a 120k -f ogg", NOTHING);
    List<byte[]> all = OggPage.packets(ogg);
    head = all.get(0);
    packets = all.subList(2, all.size());
    sound = Decoded.of(ogg).samples();
  }

  private static byte[] recording(byte[]... blocks) {
    return Webm.live(Webm.tracks("A_OPUS", head), Webm.cluster(blocks));
  }

  private byte[] saved(String flags, String name) throws IOException {
    Programs.run(Programs.split("ffmpeg -y -v error " + flags), folder.resolve(name)).succeeded();
    return Files.readAllBytes(folder.resolve(name));
  }

  @ParameterizedTest
  @CsvSource({
    "1, -f webm -live 1 -cluster_time_limit 100",
    "2, -frame_duration 2.5 -f matroska",
    "6, -f webm",
    "8, -frame_duration 60 -f webm"
  })
  void opusHasTheLengthOfItsSource(int channels, String flags) throws IOException {
    byte[] file =
        Decoded.ffmpeg(Decoded.sweeps(48_000, channels, 10_001) + "-c:a libopus " + flags, NOTHING);
    Decoded decoded = Decoded.of(file).withoutWarning().matches(Decoded.byFfmpeg(file), 2e-3);
    assertThat(decoded.samples().length).isEqualTo(10_001 * channels);
    assertThat(FileInfo.of(Input.of(file)).encoding()).isEqualTo("opus");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void vorbisStartsWhereItDoesInOgg(int channels) throws IOException {
    String flags = Decoded.sweeps(44_100, channels, 20_000) + "-c:a libvorbis";
    double[] expected = Decoded.of(saved(flags, "a.ogg")).samples();
    Decoded decoded = Decoded.of(saved(flags, "a.mka")).withoutWarning();
    decoded.part(0, expected.length).matches(expected, 0);
    assertThat(decoded.samples().length - expected.length).isLessThanOrEqualTo(1024 * channels);
  }

  @ParameterizedTest
  @CsvSource({
    "libopus, ''",
    "libopus, --engage no_simpleblocks",
    "libvorbis, --engage lacing_xiph",
    "libvorbis, --engage lacing_ebml"
  })
  void whatMkvmergeWritesIsRead(String codec, String flags) throws IOException {
    Programs.require("mkvmerge");
    byte[] ogg = saved(Decoded.sweeps(48_000, 2, 100_001) + "-c:a " + codec, "a.ogg");
    Programs.run(
            "mkvmerge",
            "-q",
            Programs.split(flags),
            "-o",
            folder.resolve("a.mka"),
            folder.resolve("a.ogg"))
        .succeeded();
    byte[] file = Files.readAllBytes(folder.resolve("a.mka"));
    // mkvmerge marks the padding of Opus, but not that of Vorbis.
    Decoded decoded = Decoded.of(file).withoutWarning().matches(Decoded.byFfmpeg(file), 2e-3);
    decoded.part(0, 2 * 100_001).matches(Decoded.of(ogg).samples(), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void everyLacingWithAndWithoutStrippedHeaders(int lacing) throws IOException {
    Decoded.of(recording(Webm.blocks(lacing, packets))).withoutWarning().matches(sound, 0);

    byte[] compression =
        Webm.element(
            0x5034, Webm.number(0x4254, 3), Webm.element(0x4255, Arrays.copyOf(packets.get(0), 1)));
    byte[] tracks =
        Webm.tracks("A_OPUS", head, Webm.element(0x6D80, Webm.element(0x6240, compression)));
    List<byte[]> stripped = packets.stream().map(p -> Arrays.copyOfRange(p, 1, p.length)).toList();
    Decoded.of(Webm.live(tracks, Webm.cluster(Webm.blocks(lacing, stripped))))
        .withoutWarning()
        .matches(sound, 0);
  }

  @Test
  void delayAndPaddingAreExact() throws IOException {
    byte[] file =
        Webm.live(
            Webm.tracks("A_OPUS", head, Webm.number(0x56AA, 10_000_000)),
            Webm.cluster(
                Webm.blocks(0, packets.subList(0, 10)),
                group(packets.subList(10, 15), -1000),
                group(packets.subList(15, 20), 1001)));
    Decoded decoded = Decoded.of(file).withoutWarning();
    decoded.part(0, 9600 - 480).matches(Arrays.copyOfRange(sound, 480 - 312, 9600 - 312), 0);
    decoded
        .part(9600 - 480, decoded.samples().length)
        .matches(Arrays.copyOfRange(sound, 9600 - 312 + 1000, FRAMES - 1001), 0);
  }

  /** ffmpeg 6 states the 128 frames that the first packet lasts for, which are never decoded. */
  @ParameterizedTest
  @CsvSource({"128, 0", "300, 300"})
  void vorbisHasDelayAndPaddingToo(int stated, int dropped) throws IOException {
    byte[] ogg = Decoded.ffmpeg(SWEEP + "-c:a libvorbis -f ogg", NOTHING);
    List<byte[]> all = OggPage.packets(ogg);
    byte[] laced = Webm.block(1, all.subList(0, 3));
    byte[] tracks =
        Webm.tracks(
            "A_VORBIS",
            Arrays.copyOfRange(laced, 4, laced.length),
            Webm.number(0x56AA, stated * 1_000_000_000L / 48_000));
    List<byte[]> audio = all.subList(3, all.size());
    int padding =
        dropped
            + Decoded.of(Webm.live(tracks, Webm.cluster(group(audio, 0)))).samples().length
            - FRAMES;
    Decoded.of(Webm.live(tracks, Webm.cluster(group(audio, padding))))
        .withoutWarning()
        .matches(Arrays.copyOfRange(Decoded.of(ogg).samples(), dropped, FRAMES), 0);
  }

  private static byte[] group(List<byte[]> laced, int padding) {
    return Webm.element(
        Ids.BLOCK_GROUP,
        Webm.element(Ids.VOID, new byte[3]),
        Webm.number(Ids.DISCARD_PADDING, padding * 1_000_000_000L / 48_000),
        Webm.element(Ids.BLOCK, Webm.block(3, laced)));
  }

  @Test
  void voidsNewElementsAndRepeatedTracksArePassedOver() throws IOException {
    byte[] filler = Webm.join(Webm.element(Ids.VOID, new byte[300]), Webm.number(0x4321, 7));
    byte[] tracks = Webm.tracks("A_OPUS", head);
    byte[] first = Webm.cluster(filler, Webm.blocks(0, packets.subList(0, 9)));
    byte[] second = Webm.cluster(Webm.blocks(0, packets.subList(9, 20)));
    Decoded.of(Webm.live(filler, tracks, first, tracks, second)).withoutWarning().matches(sound, 0);
    Decoded.of(Input.of(Webm.live(first, second, tracks))).withoutWarning().matches(sound, 0);
  }

  @Test
  void theDefaultTrackIsPickedFromAmongVideoAndOthers() throws IOException {
    String inputs = "-f lavfi -i testsrc=d=0.4:s=64x48 " + Decoded.sweeps(8000, 2, 3000) + SWEEP;
    byte[] file =
        saved(
            inputs
                + "-map 0 -map 1 -map 2 -c:v mpeg4 -c:a:0 flac -c:a:1 libopus -vbr off -b:a:1 120k -disposition:a:0 0 -disposition:a:1 default",
            "a.mkv");
    assertThat(Decoded.of(file).matches(sound, 0).warnings())
        .singleElement()
        .asString()
        .contains("another audio track");
  }

  @Test
  void aRecordingMayBeCutAnywhereAndHaveAnotherJoinedToIt() throws IOException {
    byte[] whole = recording(Webm.blocks(0, packets.subList(0, 3)));
    int start = recording().length;
    int each = (whole.length - start) / 3;
    double[] expected = Arrays.copyOf(sound, 3 * 960 - 312);
    for (int length = 4; length <= whole.length; length += (length - start) % each < 12 ? 1 : 37) {
      byte[] cut = Arrays.copyOf(whole, length);
      int frames = Math.max(0, (length - start) / each * 960 - 312);
      Decoded joined = Decoded.of(Webm.join(cut, whole));
      assertThat(joined.samples().length)
          .as("cut to %d", length)
          .isEqualTo(frames + expected.length);
      joined.last(expected.length).matches(expected, 0);
      if (length > start && (length - start) % each != 0) {
        joined.warns("truncated");
        Decoded.of(cut).warns("truncated").matches(Arrays.copyOf(sound, frames), 0);
      }
    }
  }

  @Test
  void joinedRecordingsMayDiffer() throws IOException {
    byte[] opus = recording(Webm.blocks(0, packets));
    byte[] vorbis = saved(Decoded.sweeps(16_000, 2, 8000) + "-c:a libvorbis", "a.webm");
    int frames = 3 * Decoded.of(vorbis).samples().length / 2;
    Decoded decoded = Decoded.of(Webm.join(opus, vorbis, saved(SWEEP + "-c:a ac3", "a.mka"), opus));
    assertThat(decoded.samples().length).isEqualTo(2 * FRAMES + frames);
    decoded.warns("change").warns("AC3").last(FRAMES).matches(sound, 0);
  }

  @Test
  void damageCostsTheBlocksThatItHits() throws IOException {
    int at = recording(Webm.blocks(0, packets.subList(0, 5))).length;
    for (int offset : new int[] {0, 1, 4, 5}) {
      for (int value : new int[] {0, 0x85, 0xFF}) {
        byte[] file = recording(Webm.blocks(0, packets));
        file[at + offset] = (byte) value;
        Decoded decoded = Decoded.of(file).warns("damaged");
        assertThat(decoded.samples().length).isBetween(FRAMES - 2 * 960, FRAMES);
        decoded.last(960).matches(Arrays.copyOfRange(sound, FRAMES - 960, FRAMES), 0.01);
      }
    }
  }

  @Test
  void sizesAndChecksumsShowWhatIsWrong() throws IOException {
    byte[] file = saved(SWEEP + "-c:a libopus -vbr off -b:a 120k", "a.mka");
    Decoded.of(Webm.join(file, new byte[999])).withoutWarning().matches(sound, 0);
    Decoded.of(Arrays.copyOf(file, file.length / 2)).warns("truncated");
    byte[] zeroed = Arrays.copyOf(Arrays.copyOf(file, file.length / 2), file.length);
    Decoded.of(zeroed).warns("damaged");
    file[file.length / 2] ^= 1;
    Decoded.of(file).warns("checksum");
  }

  @Test
  void tagsAndPicturesAreKept() throws IOException {
    saved(
        SWEEP
            + "-c:a libopus -metadata title=Talk -metadata track=3 -metadata:s:a MOOD=calm -attach docs/sweep.png -metadata:s:t mimetype=image/png",
        "a.mka");
    Path flac = folder.resolve("a.flac");
    assertThat(
            FileConverter.to(Target.likeInput()).convert(folder.resolve("a.mka"), flac).warnings())
        .isEmpty();
    assertThat(new String(Files.readAllBytes(flac), StandardCharsets.ISO_8859_1))
        .contains("TITLE=Talk", "TRACKNUMBER=3", "MOOD=calm", "image/png")
        .doesNotContain("DURATION");
  }

  @ParameterizedTest
  @CsvSource({"A_AAC/MPEG4/LC, AAC", "A_MPEG/L3, MP3", "A_PCM/INT/LIT, PCM", "A_FLAC, FLAC"})
  void anotherCodecIsNamed(String id, String name) {
    assertThatThrownBy(() -> Decoded.of(Webm.live(Webm.tracks(id, NOTHING))))
        .hasMessageContaining(name + " in Matroska");
  }

  @Test
  void whatHasNoAudioForUsIsRefused() {
    assertThatThrownBy(() -> Decoded.of(Webm.live(Webm.element(Ids.TRACKS))))
        .hasMessageContaining("no audio track");
    byte[] encryption = Webm.element(0x6D80, Webm.element(0x6240, Webm.number(0x5033, 1)));
    assertThatThrownBy(() -> Decoded.of(Webm.live(Webm.tracks("A_OPUS", head, encryption))))
        .hasMessageContaining("encrypted");
  }
}
