package io.primerate.sound;

import static io.primerate.testing.Audio.s16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.primerate.PcmFormat;
import io.primerate.testing.Audio;
import io.primerate.testing.Signals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joined tracks give the bytes of the uncut signal. */
class JoinTest {
  private static final AudioFormat DISC = s16(44_100, 2);
  private static final AudioFormat CARD = s16(48_000, 2);
  private static final byte[] ALBUM = Audio.s16Bytes(Signals.noise(1, 2 * 30_000));

  private final List<String> events = new ArrayList<>();

  private AudioInputStream track(String name, byte[] bytes, AudioFormat format, boolean sized) {
    events.add("open " + name);
    InputStream in =
        new ByteArrayInputStream(bytes) {
          @Override
          public void close() {
            events.add("close " + name);
          }
        };
    return new AudioInputStream(in, format, sized ? bytes.length / format.getFrameSize() : -1);
  }

  private static byte[] alone(AudioFormat target, byte[] bytes, AudioFormat format)
      throws IOException {
    return Primerate.convert(target, Audio.stream(bytes, format)).readAllBytes();
  }

  @ParameterizedTest
  @CsvSource({
    "48000, ''",
    "16000, dither=shaped",
    "44100, gain=-1",
    "48000, quality=best",
    "48000, aliasing=none blocks=long",
    "8000, edges=extend"
  })
  void neighboursGiveTheUncutSignalAndAreOpenedInTurn(float rate, String options)
      throws IOException {
    int[] cuts = {0, 0, 4, 40_000, 40_000, 40_012, 120_000, 120_000};
    Iterable<AudioInputStream> tracks =
        () ->
            IntStream.range(0, cuts.length - 1)
                .mapToObj(
                    k ->
                        track(
                            "" + k,
                            Arrays.copyOfRange(ALBUM, cuts[k], cuts[k + 1]),
                            k == 3 ? s16(8000, 1) : DISC,
                            k % 2 == 0))
                .iterator();
    AudioFormat target = s16(rate, 2, options);
    JoinedStream joined = Primerate.join(target, tracks);
    assertThat(events).isEmpty();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Random random = new Random(1);
    byte[] block = new byte[9000];
    for (int count; (count = joined.read(block, 0, random.nextInt(block.length))) >= 0; ) {
      out.write(block, 0, count);
    }
    assertThat(out.toByteArray()).isEqualTo(alone(target, ALBUM, DISC));
    assertThat(events)
        .isEqualTo(
            IntStream.range(0, 14)
                .mapToObj(k -> (k % 2 == 0 ? "open " : "close ") + k / 2)
                .toList());
  }

  @Test
  void aChangeOfFormatLosesAndAddsNothingAndEachFrameKnowsItsTrack() throws IOException {
    AudioFormat voice = s16(16_000, 1);
    byte[] half = Arrays.copyOf(ALBUM, 60_000);
    byte[] otherHalf = Arrays.copyOfRange(ALBUM, 60_000, 120_000);
    List<AudioInputStream> tracks =
        List.of(
            Audio.stream(half, DISC),
            Audio.stream(otherHalf, DISC),
            Audio.stream(new byte[0], DISC),
            Audio.stream(half, voice),
            Audio.stream(half, CARD));
    JoinedStream joined = Primerate.join(CARD, tracks);
    assertThat(joined.track()).isEqualTo(-1);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int[] framesOfTrack = new int[tracks.size()];
    for (byte[] frame; (frame = joined.readNBytes(4)).length > 0; out.writeBytes(frame)) {
      framesOfTrack[joined.track()]++;
    }
    // 15,000 frames of the disc are 16,326.5 of the card.
    assertThat(framesOfTrack).containsExactly(16_327, 16_327, 0, 90_000, 15_000);
    assertThat(joined.trackAt(16_326)).isZero();
    assertThat(joined.trackAt(16_327)).isOne();
    assertThat(out.toByteArray())
        .isEqualTo(
            ByteBuffer.allocate(out.size())
                .put(alone(CARD, ALBUM, DISC))
                .put(alone(CARD, half, voice))
                .put(half)
                .array());
  }

  @Test
  void aTrackThatCannotBeConvertedIsNamedClosedAndPassedOver() throws IOException {
    AudioFormat odd =
        new AudioFormat(new AudioFormat.Encoding("ODD"), 44_100, 16, 2, 4, 44_100, false);
    byte[] half = Arrays.copyOf(ALBUM, 60_000);
    JoinedStream joined =
        Primerate.join(
            s16(-1, 2),
            List.of(
                Audio.stream(half, DISC),
                track("odd", half, odd, true),
                track("last", half, DISC, true)));
    assertThat(joined.getFormat().getSampleRate()).isEqualTo(44_100);
    assertThat(joined.read(new byte[100_000])).isEqualTo(60_000);
    assertThatIOException()
        .isThrownBy(joined::readAllBytes)
        .withMessageContainingAll("track 1", "ODD");
    assertThat(joined.skip(1001)).isEqualTo(1000);
    assertThat(joined.readNBytes(400)).isEqualTo(Arrays.copyOfRange(half, 1000, 1400));
    joined.close();
    assertThat(events).endsWith("close odd", "close last");
  }

  @Test
  void noTracksAreAnEmptyStream() throws IOException {
    assertThat(Primerate.join(CARD, List.of()).readAllBytes()).isEmpty();
  }

  @Test
  void anAudioFormatBecomesAPcmFormat() {
    assertThat(Primerate.pcmFormat(new AudioFormat(8000, 24, 2, false, true)))
        .isEqualTo(
            PcmFormat.of(8000, 2, PcmFormat.Encoding.UNSIGNED, 24).withOrder(ByteOrder.BIG_ENDIAN));
  }
}
