package io.primerate.internal.files.tags;

import io.primerate.PcmFormat;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a conversion changes, and so what it makes stale in the metadata. A figure that follows from
 * the old one is renewed, and one that would have to be measured again is dropped.
 *
 * @param gain in dB, with that of the guard
 * @param mixed whether the channels are other than the input's
 * @param cut whether the output is only a range of the input
 * @param frames of the output, or a negative number while that is not known
 */
public record Renewal(
    PcmFormat from,
    PcmFormat to,
    Timeline timeline,
    double gain,
    boolean mixed,
    boolean cut,
    long frames) {
  private static final List<String> LOUDNESS_TAGS =
      List.of("REPLAYGAIN_", "R128_", "MP3GAIN_", "ITUNNORM");

  /** iTunes counts the frames of the audio and its padding here, and transcoders copy the tag. */
  private static final String GAPLESS_TAG = "ITUNSMPB";

  /** The metadata of the output. What it has to leave out is noted in the input's. */
  public Metadata of(Metadata input) {
    Metadata output = input.movedBy(timeline);
    output.ambisonic = input.ambisonic && !mixed;
    output.assumedSpeakers = mixed ? List.of() : input.assumedSpeakers;
    if (changesLoudness()) {
      renewLoudnessTags(output);
    }
    if (from.rate() != to.rate() || changesSpan()) {
      output.removeTag(GAPLESS_TAG);
    }
    if (output.broadcast.length > 0) {
      output.broadcast = BroadcastChunk.renew(output.broadcast, this);
    }
    output.wavChunks.clear();
    for (Metadata.Chunk chunk : input.wavChunks) {
      byte[] body = TextChunks.renew(chunk, this);
      if (body == null) {
        input.leaveUnread("the chunk " + chunk.id() + ", which describes the old samples");
      } else {
        output.wavChunks.add(new Metadata.Chunk(chunk.id(), body));
      }
    }
    return output;
  }

  boolean changesFormat() {
    return from.rate() != to.rate() || from.bits() != to.bits() || mixed;
  }

  boolean changesLoudness() {
    return gain != 0 || mixed || cut;
  }

  /** Whether the audio starts or ends at another time. */
  boolean changesSpan() {
    return cut || timeline.lead() != 0;
  }

  /** Whether a position in the output lies outside its range. */
  boolean leavesOut(long position) {
    return cut && (position < 0 || (frames >= 0 && position >= frames));
  }

  /** Whether all levels change by just the gain. A gain upwards may clip integers. */
  boolean onlyShiftsLoudness() {
    return !mixed && !cut && (gain <= 0 || to.encoding() == PcmFormat.Encoding.FLOAT);
  }

  private void renewLoudnessTags(Metadata metadata) {
    for (Map.Entry<String, List<TagText>> tag : metadata.tags().entrySet()) {
      String name = tag.getKey();
      if (LOUDNESS_TAGS.stream().anyMatch(name::startsWith)) {
        metadata.removeTag(name);
        if (onlyShiftsLoudness()) {
          metadata.addPlainTag(name, TagText.of(shifted(name, tag.getValue().get(0).value())));
        }
      }
    }
  }

  /** A loudness tag's value after the gain, or nothing if that is not known. */
  private String shifted(String name, String value) {
    String digits = value.toLowerCase(Locale.ROOT).replace("db", "").trim();
    if (name.equals("REPLAYGAIN_REFERENCE_LOUDNESS") || name.endsWith("_RANGE")) {
      return value;
    } else if (!digits.matches("[+-]?\\d{1,6}(\\.\\d{1,20})?")) {
      return "";
    }
    double old = Double.parseDouble(digits);
    return switch (name) {
      case "REPLAYGAIN_TRACK_GAIN", "REPLAYGAIN_ALBUM_GAIN" ->
          (old >= gain ? "+" : "") + decimal(old - gain, 2) + " dB";
      // Resampling moves the peaks.
      case "REPLAYGAIN_TRACK_PEAK", "REPLAYGAIN_ALBUM_PEAK" ->
          from.rate() == to.rate() ? decimal(old * Math.pow(10, gain / 20), 6) : "";
      default -> "";
    };
  }

  private static String decimal(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }
}
