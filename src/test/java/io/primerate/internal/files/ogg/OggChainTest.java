package io.primerate.internal.files.ogg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.primerate.file.Input;
import io.primerate.testing.Decoded;
import io.primerate.testing.OggPage;
import io.primerate.testing.Riff;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ogg files as careless writers, cuts and joins leave them. The sound file is the reference. */
class OggChainTest {
  private static final int FRAMES = 30_001;
  private static final Map<String, byte[]> FILES = new HashMap<>();

  private static byte[] encoded(String codec, int rate, int channels) {
    String flags =
        Decoded.sweeps(rate, channels, FRAMES) + "-c:a " + codec + " -page_duration 100000 -f ogg";
    return FILES.computeIfAbsent(flags, key -> Decoded.ffmpeg(key, new byte[0])).clone();
  }

  private static byte[] link(String codec, int serial) {
    return OggPage.changed(encoded(codec, 48_000, 1), page -> page.serial = serial);
  }

  private static double[] sound(String codec) throws IOException {
    double[] samples = Decoded.of(Input.of(link(codec, 1))).withoutWarning().samples();
    assertThat(samples.length).isEqualTo(FRAMES);
    return samples;
  }

  @ParameterizedTest
  @ValueSource(strings = {"libopus", "libvorbis", "flac"})
  void pagesAfterTheEndFlagAreRead(String codec) throws IOException {
    byte[] onEveryPage =
        OggPage.changed(link(codec, 1), page -> page.flags |= page.sequence > 1 ? OggPage.LAST : 0);
    byte[] tooEarly =
        OggPage.changed(
            link(codec, 1),
            page ->
                page.flags = page.flags & ~OggPage.LAST | (page.sequence == 3 ? OggPage.LAST : 0));
    for (byte[] file : List.of(onEveryPage, tooEarly)) {
      assertThat(Decoded.of(file).matches(sound(codec), 0).warnings())
          .singleElement()
          .asString()
          .contains("after the flag");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"libopus", "libvorbis"})
  void wrongGranulePositionsCostNoAudio(String codec) throws IOException {
    double[] sound = sound(codec);
    for (double scale : new double[] {0, 1 / 6.0, 0.5, 0.919, 2, 1e14, -1}) {
      Decoded decoded = Decoded.of(OggPage.changed(link(codec, 1), page -> page.granule *= scale));
      decoded.part(0, FRAMES).matches(sound, 0);
      assertThat(decoded.samples().length).isLessThanOrEqualTo(FRAMES + 1024);
    }
    byte[] zeroAtTheEnd =
        OggPage.changed(link(codec, 1), page -> page.granule *= page.flags < OggPage.LAST ? 1 : 0);
    Decoded.of(zeroAtTheEnd).warns("granule").part(0, FRAMES).matches(sound, 0);
    byte[] broadcast =
        OggPage.changed(link(codec, 1), page -> page.granule += page.granule > 0 ? 1L << 33 : 0);
    Decoded.of(broadcast).withoutWarning().matches(sound, 0);
  }

  @Test
  void vorbisMayStartWithinABlock() throws IOException {
    byte[] file =
        OggPage.changed(link("libvorbis", 1), page -> page.granule -= page.granule > 0 ? 100 : 0);
    Decoded.of(file)
        .withoutWarning()
        .matches(Arrays.copyOfRange(sound("libvorbis"), 100, FRAMES), 0);
  }

  @ParameterizedTest
  @CsvSource({"libopus, 0", "libopus, 1", "libvorbis, 0", "libvorbis, 1", "flac, 0"})
  void aCutLinkKeepsWhatIsThereAndCostsNoOther(String codec, int serialStep) throws IOException {
    double[] sound = sound(codec);
    int firstPage = OggPage.split(link(codec, 1)).get(0).bytes().length;
    int whole = link(codec, 1).length;
    for (int length :
        new int[] {20, firstPage - 3, firstPage, firstPage + 40, whole * 9 / 10, whole - 1}) {
      for (int cut = 0; cut < 3; cut++) {
        byte[][] links = {
          link(codec, 1), link(codec, 1 + serialStep), link(codec, 1 + 2 * serialStep)
        };
        links[cut] = Arrays.copyOf(links[cut], length);
        Decoded decoded = Decoded.of(Input.of(Riff.le((Object[]) links)));
        assertThat(decoded.warnings()).as("link %d cut to %d", cut, length).isNotEmpty();
        int kept = decoded.samples().length - 2 * FRAMES;
        assertThat(kept)
            .isGreaterThanOrEqualTo(
                length == whole - 1 ? FRAMES - (codec.equals("flac") ? 4608 : 1024) : 0);
        for (int link = 0, at = 0; link < 3; link++) {
          int frames = link == cut ? Math.min(kept, FRAMES) : FRAMES;
          decoded.part(at, at + frames).matches(Arrays.copyOf(sound, frames), 0);
          at += link == cut ? kept : FRAMES;
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"libopus, 0", "libopus, 1", "libvorbis, 0", "libvorbis, 1"})
  void aLostHeaderIsTakenFromTheLinkBefore(String codec, int serialStep) throws IOException {
    double[] sound = sound(codec);
    for (int at : new int[] {0, 30, 100}) {
      byte[] damaged = link(codec, 1 + serialStep);
      damaged[at] ^= 1;
      Decoded decoded =
          Decoded.of(Riff.le(link(codec, 1), damaged, link(codec, 1 + 2 * serialStep)))
              .warns("damaged");
      assertThat(decoded.samples().length).isEqualTo(3 * FRAMES);
      decoded.part(FRAMES, 2 * FRAMES).matches(sound, 0);
    }
  }

  @Test
  void opusNeedsNoHeader() throws IOException {
    for (int at : new int[] {0, 30}) {
      byte[] damaged = link("libopus", 1);
      damaged[at] ^= 1;
      Decoded.of(damaged).warns("damaged").matches(sound("libopus"), 0);
    }
    List<OggPage> pages = OggPage.split(link("libopus", 2));
    byte[] headless = OggPage.join(pages.subList(2, pages.size()));
    Decoded.of(Riff.le(link("libopus", 1), headless))
        .warns("damaged")
        .last(FRAMES)
        .matches(sound("libopus"), 0);
    // With the same serial number, this cannot be told from a stream that goes on after its end.
    Decoded joined = Decoded.of(Riff.le(link("libopus", 2), headless)).warns("after the flag");
    assertThat(joined.samples().length).isBetween(2 * FRAMES, 2 * FRAMES + 960 + 312);
  }

  @Test
  void aLinkThatCannotBeDecodedIsLeftOut() throws IOException {
    byte[] damaged = link("libvorbis", 1);
    damaged[1000] ^= 1;
    Decoded.of(Riff.le(damaged, link("libvorbis", 2)))
        .warns("left out")
        .matches(sound("libvorbis"), 0);
    Decoded.of(Riff.le(link("libopus", 2), damaged)).warns("left out").matches(sound("libopus"), 0);
    assertThatThrownBy(() -> Decoded.of(damaged))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("header");
  }

  @ParameterizedTest
  @CsvSource({
    "libvorbis, libvorbis, 16000, 2",
    "libvorbis, libopus, 48000, 1",
    "libopus, libopus, 48000, 2",
    "libopus, libvorbis, 24000, 1",
    "libvorbis, flac, 16000, 2",
    "flac, libopus, 48000, 2",
    "flac, flac, 24000, 1"
  })
  void laterLinksAreConvertedToTheFirst(String first, String second, int rate, int channels)
      throws IOException {
    byte[] other = OggPage.changed(encoded(second, rate, channels), page -> page.serial = 1);
    Decoded decoded = Decoded.of(Riff.le(link(first, 1), other, link(first, 1)));
    int frames = FRAMES * (48_000 / rate);
    assertThat(decoded.samples().length).isEqualTo(2 * FRAMES + frames);
    decoded.last(FRAMES).matches(sound(first), 0);
    double[] expected = new double[frames - 4000];
    for (int n = 0; n < expected.length; n++) {
      double t = (n + 2000) / 48_000.0;
      for (int k = 0; k < channels; k++) {
        expected[n] += 0.3 / channels * Math.sin(2 * Math.PI * t * (300 + 170 * k + 40 * t));
      }
    }
    decoded.part(FRAMES + 2000, FRAMES + frames - 2000).matches(expected, 0.03);
  }

  @Test
  void ofStreamsThatPlayTogetherTheFirstIsRead() throws IOException {
    String inputs = Decoded.sweeps(48_000, 1, FRAMES) + Decoded.sweeps(16_000, 2, 9000);
    byte[] file =
        Decoded.ffmpeg(
            inputs + "-map 0 -map 1 -c:a libvorbis -page_duration 100000 -f ogg", new byte[0]);
    Decoded decoded = Decoded.of(Riff.le(file, file));
    assertThat(decoded.warnings()).singleElement().asString().contains("another stream");
    decoded.part(FRAMES, decoded.samples().length).matches(sound("libvorbis"), 0);
  }
}
