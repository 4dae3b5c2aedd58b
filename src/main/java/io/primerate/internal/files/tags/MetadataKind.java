package io.primerate.internal.files.tags;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The kinds of {@link Metadata} that a container may have no place for. */
public enum MetadataKind {
  TAGS("tags"),
  PICTURES("pictures"),
  SPEAKERS("speaker layout"),
  ASSUMED_SPEAKERS(
      "AIFF's order of six speakers (FL FLC FC FR FRC BC), in which the channels stay"),
  AMBISONIC("mark of ambisonic B-format"),
  MARKERS("cue points"),
  MARKER_DETAILS("lengths and notes of cue points"),
  LOOPS("sampler loops"),
  LOOP_DETAILS("loops that run backward, are counted or come after the second"),
  INSTRUMENT("sampler settings"),
  BROADCAST("broadcast extension with its time reference"),
  WAV_CHUNKS("chunks ");

  private final String words;

  MetadataKind(String words) {
    this.words = words;
  }

  /** The names of the kinds that the metadata has and that a format does not hold. */
  public static List<String> missing(Metadata metadata, Set<MetadataKind> held) {
    List<String> lost = new ArrayList<>();
    for (MetadataKind part : values()) {
      if (!held.contains(part) && part.isIn(metadata, held)) {
        Set<String> ids = new LinkedHashSet<>();
        for (Metadata.Chunk chunk : metadata.wavChunks) {
          ids.add(chunk.id());
        }
        lost.add(part == WAV_CHUNKS ? part.words + String.join(" and ", ids) : part.words);
      }
    }
    return lost;
  }

  private boolean isIn(Metadata metadata, Set<MetadataKind> held) {
    return switch (this) {
      case TAGS -> metadata.hasTags();
      case PICTURES -> !metadata.pictures.isEmpty();
      case SPEAKERS -> metadata.speakers() != 0;
      case ASSUMED_SPEAKERS -> !metadata.assumedSpeakers.isEmpty();
      case AMBISONIC -> metadata.ambisonic;
      case MARKERS -> !metadata.markers.isEmpty();
      case MARKER_DETAILS -> held.contains(MARKERS) && hasMarkerDetails(metadata);
      case LOOPS -> !metadata.loops.isEmpty();
      case LOOP_DETAILS -> held.contains(LOOPS) && hasLoopDetails(metadata);
      case INSTRUMENT -> metadata.sampler.length + metadata.instrument.length > 0;
      case BROADCAST -> metadata.broadcast.length > 0;
      case WAV_CHUNKS -> !metadata.wavChunks.isEmpty();
    };
  }

  private static boolean hasMarkerDetails(Metadata metadata) {
    return metadata.markers().stream()
        .anyMatch(marker -> marker.length() > 0 || !marker.note().isEmpty());
  }

  private static boolean hasLoopDetails(Metadata metadata) {
    return metadata.loops.size() > 2
        || metadata.loops.stream().anyMatch(loop -> loop.direction() > 1 || loop.count() != 0);
  }
}
