package io.primerate.internal.files.tags;

import io.primerate.internal.files.tags.Metadata.Loop;
import io.primerate.internal.files.tags.Metadata.Marker;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Fits metadata to a part of the audio. Its positions must already count from that part's first
 * frame, so those before it are negative.
 */
public final class MetadataCut {
  private static final List<String> LOOP_STARTS = List.of("LOOPSTART", "LOOP_START");
  private static final List<String> LOOP_ENDS = List.of("LOOPEND", "LOOP_END");
  private static final String LOOP_LENGTH = "LOOPLENGTH";

  /** Tags that hold times in the whole recording, or its length. */
  private static final List<String> OF_THE_WHOLE = List.of("CUESHEET", "DURATION", "TLEN");

  /** The tags of chapters have this name and a number. */
  private static final String CHAPTER = "CHAPTER";

  private MetadataCut() {}

  /** Drops what lies outside the first so many frames, and shortens regions to what is inside. */
  public static void keepWithin(Metadata metadata, long frames) {
    cutMarkers(metadata, frames);
    for (Iterator<Loop> loops = metadata.loops.iterator(); loops.hasNext(); ) {
      Loop loop = loops.next();
      if (loop.start() < 0 || loop.end() > frames) {
        loops.remove();
      }
    }
    Map<String, List<TagText>> tags = metadata.tags();
    boolean keepsLoop = isLoopWithin(tags, frames);
    for (String name : tags.keySet()) {
      boolean ofLoop =
          LOOP_STARTS.contains(name) || LOOP_ENDS.contains(name) || name.equals(LOOP_LENGTH);
      if (ofLoop ? !keepsLoop : OF_THE_WHOLE.contains(name) || isChapter(name)) {
        metadata.removeTag(name);
      }
    }
  }

  private static void cutMarkers(Metadata metadata, long frames) {
    for (Iterator<Map.Entry<Integer, Marker>> all = metadata.markers.entrySet().iterator();
        all.hasNext(); ) {
      Map.Entry<Integer, Marker> entry = all.next();
      Marker old = entry.getValue();
      long start = Math.max(0, old.position());
      long end = Math.min(frames, old.position() + old.length());
      if (start < end || (old.position() >= 0 && old.position() < frames)) {
        entry.setValue(new Marker(start, end - start, old.label(), old.note()));
      } else {
        all.remove();
      }
    }
  }

  private static boolean isLoopWithin(Map<String, List<TagText>> tags, long frames) {
    long start = number(tags, LOOP_STARTS);
    long end = Math.max(number(tags, LOOP_ENDS), start + number(tags, List.of(LOOP_LENGTH)));
    return start >= 0 && start < frames && end <= frames;
  }

  /** The whole number in the first of these tags that there is, or -1. */
  private static long number(Map<String, List<TagText>> tags, List<String> names) {
    for (String name : names) {
      if (tags.containsKey(name)) {
        return Timeline.number(tags, name);
      }
    }
    return -1;
  }

  private static boolean isChapter(String name) {
    return name.startsWith(CHAPTER)
        && name.length() > CHAPTER.length()
        && Character.isDigit(name.charAt(CHAPTER.length()));
  }
}
