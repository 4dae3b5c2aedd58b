package io.primerate.internal.files.tags;

import java.nio.charset.StandardCharsets;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Renews the chunks in which a WAV describes its samples in text: iXML, GUANO, XMP and axml. */
final class TextChunks {
  private static final String WHOLE_NUMBER = "\\d{1,15}";

  private final Renewal renewal;
  private final Timeline timeline;

  private TextChunks(Renewal renewal) {
    this.renewal = renewal;
    timeline = renewal.timeline();
  }

  /** The chunk's body for the output, or null if it is stale and cannot be renewed. */
  static byte @Nullable [] renew(Metadata.Chunk chunk, Renewal renewal) {
    if (!renewal.changesFormat() && !renewal.changesLoudness() && !renewal.changesSpan()) {
      return chunk.body();
    }
    // With a letter for each byte, text in UTF-8 passes unharmed.
    String old = new String(chunk.body(), StandardCharsets.ISO_8859_1);
    TextChunks chunks = new TextChunks(renewal);
    String text =
        switch (chunk.id()) {
          case "iXML" -> isUtf16(old) ? null : chunks.ixml(old);
          case "guan" -> GuanoText.renew(old, renewal);
          case "_PMX" -> chunks.xmp(old);
          // The Audio Definition Model ties its descriptions to tracks, rates and levels.
          case "axml" -> old.contains("audioFormatExtended") ? null : old;
          default -> old;
        };
    return text == null ? null : text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static boolean isUtf16(String bytes) {
    return bytes.contains("B\0W\0F\0");
  }

  private String ixml(String old) {
    String xml = XmlText.change(old, "FILE_SAMPLE_RATE", rate -> outputRate());
    xml = XmlText.change(xml, "AUDIO_BIT_DEPTH", bits -> Integer.toString(renewal.to().bits()));
    // These differ from the file's rate by the pull-up of film sound, which has to stay.
    xml = changeNumber(xml, "DIGITIZER_SAMPLE_RATE", timeline::scale);
    xml = changeNumber(xml, "TIMESTAMP_SAMPLE_RATE", timeline::scale);
    xml =
        changeHalves(xml, "TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_", "HI", "LO", timeline::timeReference);
    xml = changeHalves(xml, "BWF_TIME_REFERENCE_", "HIGH", "LOW", timeline::timeReference);
    xml = XmlText.replace(xml, "SYNC_POINT", this::syncPoint);
    String points = Integer.toString(xml.split("<SYNC_POINT>", -1).length - 1);
    xml = XmlText.change(xml, "SYNC_POINT_COUNT", count -> renewal.cut() ? points : count);
    if (renewal.changesFormat()) {
      xml =
          XmlText.change(
              xml,
              "BWF_CODING_HISTORY",
              rows -> rows.isBlank() ? rows : BroadcastChunk.withNewRow(rows, renewal));
    }
    if (renewal.changesLoudness()) {
      xml =
          XmlText.remove(
              xml,
              "LOUDNESS",
              "BWF_LOUDNESS_VALUE",
              "BWF_LOUDNESS_RANGE",
              "BWF_MAX_TRUE_PEAK_LEVEL",
              "BWF_MAX_MOMENTARY_LOUDNESS",
              "BWF_MAX_SHORT_TERM_LOUDNESS");
    }
    return renewal.mixed() ? XmlText.remove(xml, "TRACK_LIST", "BWF_DESCRIPTION") : xml;
  }

  /**
   * The whole element, or nothing if it lies outside a range. A sync point counts from the start of
   * the file, or if it is absolute, from midnight.
   */
  private String syncPoint(String old) {
    boolean absolute = XmlText.content(old, "SYNC_POINT_TYPE").equalsIgnoreCase("ABSOLUTE");
    long frame = halves(old, "SYNC_POINT_", "HIGH", "LOW");
    if (!absolute && frame >= 0 && renewal.leavesOut(timeline.position(frame))) {
      return "";
    }
    LongUnaryOperator move = absolute ? timeline::scale : timeline::position;
    String point = changeHalves(old, "SYNC_POINT_", "HIGH", "LOW", move);
    point = changeNumber(point, "SYNC_POINT_EVENT_DURATION", timeline::scale);
    return "<SYNC_POINT>" + point + "</SYNC_POINT>";
  }

  private String xmp(String old) {
    String xml = XmlText.change(old, "xmpDM:audioSampleRate", rate -> outputRate());
    xml = changeNumber(xml, "bext:timeReference", timeline::timeReference);
    if (renewal.changesSpan()) {
      xml = XmlText.remove(xml, "xmpDM:Tracks", "xmpDM:duration");
    }
    return renewal.changesFormat()
        ? XmlText.remove(
            xml, "xmpDM:audioSampleType", "xmpDM:audioChannelType", "bext:codingHistory")
        : xml;
  }

  private String outputRate() {
    return Long.toString(Math.round(renewal.to().rate()));
  }

  private static String changeNumber(String xml, String name, LongUnaryOperator change) {
    return XmlText.change(
        xml,
        name,
        old ->
            old.trim().matches(WHOLE_NUMBER)
                ? Long.toString(change.applyAsLong(Long.parseLong(old.trim())))
                : old);
  }

  /** Changes a number of 64 bits whose halves stand in two elements. */
  private static String changeHalves(
      String xml, String prefix, String high, String low, LongUnaryOperator change) {
    long old = halves(xml, prefix, high, low);
    if (old < 0) {
      return XmlText.remove(xml, prefix + high, prefix + low);
    }
    long value = change.applyAsLong(old);
    long newLow = XmlText.content(xml, prefix + high).isEmpty() ? value : value & 0xFFFF_FFFFL;
    String edited = XmlText.change(xml, prefix + low, half -> Long.toString(newLow));
    return XmlText.change(
        edited, prefix + high, half -> Long.toString((value - newLow) >>> Integer.SIZE));
  }

  /** The number whose halves stand in two elements. It is negative if they hold none. */
  private static long halves(String xml, String prefix, String high, String low) {
    String upper = XmlText.content(xml, prefix + high);
    String lower = XmlText.content(xml, prefix + low);
    if (!upper.matches("\\d{0,10}") || !lower.matches("-?" + WHOLE_NUMBER)) {
      return -1;
    }
    // Some writers print the low half as a signed number.
    long bottom = Long.parseLong(lower);
    return (Long.parseLong("0" + upper) << Integer.SIZE)
        + (bottom < 0 ? bottom & 0xFFFF_FFFFL : bottom);
  }
}
