package io.primerate.internal.files.tags;

import java.nio.charset.StandardCharsets;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    if (!renewal.changesFormat() && !renewal.changesLoudness() && renewal.timeline().lead() == 0) {
      return chunk.body();
    }
    // With a letter for each byte, text in UTF-8 passes unharmed.
    String old = new String(chunk.body(), StandardCharsets.ISO_8859_1);
    TextChunks chunks = new TextChunks(renewal);
    String text =
        switch (chunk.id()) {
          case "iXML" -> isUtf16(old) ? null : chunks.ixml(old);
          case "guan" -> chunks.guano(old);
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
    xml = XmlText.change(xml, "SYNC_POINT", this::syncPoint);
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

  /** A sync point counts from the start of the file, or if it is absolute, from midnight. */
  private String syncPoint(String old) {
    boolean absolute = XmlText.content(old, "SYNC_POINT_TYPE").equalsIgnoreCase("ABSOLUTE");
    LongUnaryOperator move =
        absolute ? timeline::scale : frame -> Math.max(0, timeline.position(frame));
    String point = changeHalves(old, "SYNC_POINT_", "HIGH", "LOW", move);
    return changeNumber(point, "SYNC_POINT_EVENT_DURATION", timeline::scale);
  }

  private String xmp(String old) {
    String xml = XmlText.change(old, "xmpDM:audioSampleRate", rate -> outputRate());
    xml = changeNumber(xml, "bext:timeReference", timeline::timeReference);
    return renewal.changesFormat()
        ? XmlText.remove(
            xml, "xmpDM:audioSampleType", "xmpDM:audioChannelType", "bext:codingHistory")
        : xml;
  }

  /** GUANO's rate is a multiple of the file's if the recording was slowed down, so it is scaled. */
  private String guano(String old) {
    Matcher rate =
        Pattern.compile("(?md)^([ \\t]*+Samplerate[ \\t]*+:[ \\t]*+)(" + WHOLE_NUMBER + ")(?!\\d)")
            .matcher(old);
    String text =
        rate.find()
            ? old.substring(0, rate.end(1))
                + timeline.scale(Long.parseLong(rate.group(2)))
                + old.substring(rate.end())
            : old;
    // Its specification asks for an even length, made up with white space.
    return text.length() % 2 == old.length() % 2 || text.endsWith("\0") ? text : text + "\n";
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
    String upper = XmlText.content(xml, prefix + high);
    String lower = XmlText.content(xml, prefix + low);
    if (!upper.matches("\\d{0,10}") || !lower.matches("-?" + WHOLE_NUMBER)) {
      return XmlText.remove(xml, prefix + high, prefix + low);
    }
    // Some writers print the low half as a signed number.
    long bottom = Long.parseLong(lower);
    long old =
        (Long.parseLong("0" + upper) << Integer.SIZE)
            + (bottom < 0 ? bottom & 0xFFFF_FFFFL : bottom);
    long value = change.applyAsLong(old);
    long newLow = upper.isEmpty() ? value : value & 0xFFFF_FFFFL;
    String edited = XmlText.change(xml, prefix + low, half -> Long.toString(newLow));
    return XmlText.change(
        edited, prefix + high, half -> Long.toString((value - newLow) >>> Integer.SIZE));
  }
}
