package io.primerate.internal.files.tags;

import io.primerate.internal.engine.pcm.Speakers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;

/**
 * What a file holds besides its samples, in terms that belong to no container. Readers add to it as
 * they come upon things. Positions count frames.
 */
public final class Metadata {
  /** The tag that names the program which wrote a file. It is dropped without a warning. */
  static final String SOFTWARE = "ENCODER";

  public static final String COMMENT = "COMMENT";

  /** Where the {@code bext} chunk has its time reference: the frames since midnight. */
  public static final int TIME_REFERENCE_AT = 338;

  /** Where {@link #sampler} has its MIDI note, which the fraction of a semitone follows. */
  public static final int SAMPLER_NOTE_AT = 12;

  /** The length of {@link #instrument}, if there is one. */
  public static final int INSTRUMENT_BYTES = 7;

  /** The comment with which SoX signs its files. */
  private static final String SOX_SIGNATURE = "Processed by SoX";

  private static final int MOST_ENTRIES = 1 << 15;
  private static final int MOST_VALUES = 64;
  private static final int MOST_UNREAD = 12;

  /** A cue point or marker. With a length, it is a region. */
  public record Marker(long position, long length, TagText label, TagText note) {
    public static final Marker BLANK = new Marker(0, 0, TagText.EMPTY, TagText.EMPTY);
  }

  /**
   * A sampler's loop.
   *
   * @param end the first frame after it
   * @param direction as in WAV: 0 is forward, 1 alternating and 2 backward
   * @param count how often it plays, or 0 for as long as the note is held
   */
  public record Loop(int id, long start, long end, int direction, int count) {}

  /** Bytes that we do not look into. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Chunk(String id, byte[] body) {}

  /** Cover art, whose kinds ID3 and FLAC number alike. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Picture(int kind, String mediaType, String description, byte[] data) {}

  /**
   * Tags by their names in Vorbis comments. Plain tags come from a container's own fields, which
   * are short and have no stated character set. Rich tags come from ID3v2 or Vorbis comments, and
   * replace plain ones of the same name.
   */
  private final Map<String, List<TagText>> plainTags = new LinkedHashMap<>();

  private final Map<String, List<TagText>> richTags = new LinkedHashMap<>();
  private final Set<String> unread = new LinkedHashSet<>();
  private int entries;

  public final Map<Integer, Marker> markers = new LinkedHashMap<>();
  public final List<Loop> loops = new ArrayList<>();
  public final List<Picture> pictures = new ArrayList<>();

  /** Chunks that only WAV holds, and that are true at any rate. */
  public final List<Chunk> wavChunks = new ArrayList<>();

  /** WAV's {@code smpl} chunk without its loops, or nothing. */
  public byte[] sampler = {};

  /** Note, detune, gain, and the ranges of notes and velocities, as in WAV's {@code inst}. */
  public byte[] instrument = {};

  /** WAV's {@code bext} chunk, or nothing. */
  public byte[] broadcast = {};

  /** Whether the channels are ambisonic B-format, and not for speakers. */
  public boolean ambisonic;

  /**
   * The speaker of each channel by its container's convention, where the file names none and that
   * convention is not WAV's. A down-mix follows it, but the channels are not moved for it, since
   * they may as well be separate tracks.
   */
  public List<String> assumedSpeakers = List.of();

  private int speakers;

  /**
   * Counts one more tag, cue point, loop or picture. Beyond the limit it returns false, and the
   * entry must be dropped.
   */
  public boolean countEntry() {
    if (++entries > MOST_ENTRIES) {
      leaveUnread("all after the first " + MOST_ENTRIES + " tags, cue points and loops");
    }
    return entries <= MOST_ENTRIES;
  }

  /** Adds a value from a container's own fields, which an ID3v2 tag or a Vorbis comment beats. */
  public void addPlainTag(String name, TagText value) {
    addTag(plainTags, name, value);
  }

  void addRichTag(String name, String value) {
    addTag(richTags, name, TagText.of(value));
  }

  private void addTag(Map<String, List<TagText>> tags, String name, TagText value) {
    if (value.isEmpty() || !countEntry()) {
      return;
    }
    String key = value.value().equals(SOX_SIGNATURE) ? SOFTWARE : UpperCase.of(name);
    tags.putIfAbsent(key, new ArrayList<>());
    List<TagText> values = Objects.requireNonNull(tags.get(key));
    if (values.size() == MOST_VALUES) {
      leaveUnread("all after the first " + MOST_VALUES + " values of a tag");
    } else if (!values.contains(value)) {
      values.add(value);
    }
  }

  void removeTag(String name) {
    plainTags.remove(name);
    richTags.remove(name);
  }

  /** Notes something in the file that is not kept, for a warning. */
  public void leaveUnread(String what) {
    unread.add(unread.size() < MOST_UNREAD || unread.contains(what) ? what : "more");
  }

  /** The names of the things in the file that are not kept. */
  public Set<String> unread() {
    return unread;
  }

  /** Each tag's values, by its name in upper case. */
  public Map<String, List<TagText>> tags() {
    Map<String, List<TagText>> tags = new LinkedHashMap<>(plainTags);
    tags.putAll(richTags);
    return tags;
  }

  /** Whether a tag says more than which program wrote the file. */
  public boolean hasTags() {
    return !Set.of(SOFTWARE).containsAll(tags().keySet());
  }

  /** The cue points and markers. */
  public Collection<Marker> markers() {
    return markers.values();
  }

  /** The sampler's loops. */
  public List<Loop> loops() {
    return loops;
  }

  /** The frames from midnight to the first sample, if the file says. */
  public OptionalLong timeReference() {
    return broadcast.length == 0
        ? OptionalLong.empty()
        : OptionalLong.of(
            ByteBuffer.wrap(broadcast).order(ByteOrder.LITTLE_ENDIAN).getLong(TIME_REFERENCE_AT));
  }

  /** The {@link Speakers} of the channels, or 0 if the file names none. */
  public int speakers() {
    return speakers;
  }

  /** The named or assumed speaker of each channel, as far as there is one. */
  public List<String> speakersToMix() {
    return speakers != 0 ? Speakers.names(speakers) : assumedSpeakers;
  }

  /** Whether SoX has signed the file. */
  public boolean isFromSox() {
    return tags().getOrDefault(SOFTWARE, List.of()).contains(TagText.of(SOX_SIGNATURE));
  }

  /** Sets the {@link Speakers}. */
  public void speakers(int mask) {
    speakers = mask;
  }

  /** A number that grows whenever something is added, and so shows whether anything was. */
  public int size() {
    return entries + sampler.length + instrument.length + broadcast.length;
  }

  /** A copy whose positions are those of the converted audio. */
  public Metadata movedBy(Timeline timeline) {
    Metadata moved = new Metadata();
    moved.entries = entries;
    moved.speakers = speakers;
    moved.instrument = instrument;
    moved.pictures.addAll(pictures);
    moved.wavChunks.addAll(wavChunks);
    moved.richTags.putAll(timeline.move(tags()));
    if (!moved.hasTags()) {
      moved.richTags.clear();
    }
    for (Map.Entry<Integer, Marker> entry : markers.entrySet()) {
      Marker old = entry.getValue();
      long position = timeline.position(old.position);
      long length = timeline.position(old.position + old.length) - position;
      moved.markers.put(entry.getKey(), new Marker(position, length, old.label, old.note));
    }
    for (Loop old : loops) {
      moved.loops.add(timeline.move(old));
    }
    moved.sampler = sampler;
    moved.broadcast = broadcast.clone();
    if (broadcast.length > 0) {
      ByteBuffer.wrap(moved.broadcast)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putLong(TIME_REFERENCE_AT, timeline.timeReference(timeReference().orElseThrow()));
    }
    return moved;
  }
}
