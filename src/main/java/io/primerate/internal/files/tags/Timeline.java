package io.primerate.internal.files.tags;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves positions from the input's rate to the output's, to the nearest frame.
 *
 * @param lead the frames of silence that come before the output's audio
 */
public record Timeline(double inputRate, double outputRate, long lead) {
  private static final String LOOP_START = "LOOPSTART";
  private static final String LOOP_LENGTH = "LOOPLENGTH";

  /** Games keep a loop in such tags, since FLAC and Ogg have no other place for one. */
  private static final List<String> POSITION_TAGS =
      List.of(LOOP_START, "LOOPEND", "LOOP_START", "LOOP_END");

  /** ffmpeg keeps the broadcast time reference in this tag. */
  private static final String TIME_REFERENCE = "TIME_REFERENCE";

  long position(long frame) {
    return lead + scale(frame);
  }

  long timeReference(long sinceMidnight) {
    return Math.max(0, scale(sinceMidnight) - lead);
  }

  long scale(long frames) {
    return new BigDecimal(frames)
        .multiply(new BigDecimal(outputRate))
        .divide(new BigDecimal(inputRate), 0, RoundingMode.HALF_UP)
        .longValue();
  }

  /**
   * The same loop at the new rate. Its length is rounded, and not each of its ends, since the
   * length sets the pitch and how well the wave meets itself.
   */
  public Metadata.Loop move(Metadata.Loop loop) {
    long length = Math.max(1, scale(loop.end() - loop.start()));
    long end = Math.max(lead + length, position(loop.end()));
    return new Metadata.Loop(loop.id(), end - length, end, loop.direction(), loop.count());
  }

  /** The same tags, with those that count frames moved. */
  Map<String, List<TagText>> move(Map<String, List<TagText>> tags) {
    Map<String, List<TagText>> moved = new LinkedHashMap<>(tags);
    for (String name : POSITION_TAGS) {
      if (number(tags, name) >= 0) {
        set(moved, name, position(number(tags, name)));
      }
    }
    if (number(tags, LOOP_LENGTH) >= 0) {
      long start = Math.max(0, number(tags, LOOP_START));
      set(moved, LOOP_LENGTH, scale(start + number(tags, LOOP_LENGTH)) - scale(start));
    }
    if (number(tags, TIME_REFERENCE) >= 0) {
      set(moved, TIME_REFERENCE, timeReference(number(tags, TIME_REFERENCE)));
    }
    return moved;
  }

  /** A tag's whole number, or -1. */
  static long number(Map<String, List<TagText>> tags, String name) {
    List<TagText> values = tags.get(name);
    String text = values == null ? "" : values.get(0).value().trim();
    return values != null && text.matches("\\d{1,15}") ? Long.parseLong(text) : -1;
  }

  private static void set(Map<String, List<TagText>> tags, String name, long value) {
    tags.put(name, List.of(TagText.of(Long.toString(value))));
  }
}
