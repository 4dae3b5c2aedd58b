package io.primerate.internal.metadata;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that containers have for the same tags. We use those of Vorbis comments. */
enum TagNames {
  /** The chunks in a WAV's INFO list. */
  INFO(
      "INAM=TITLE IART=ARTIST IPRD=ALBUM ICRD=DATE ICMT=COMMENT IGNR=GENRE ITRK=TRACKNUMBER"
          + " IPRT=TRACKNUMBER ICOP=COPYRIGHT ISFT=ENCODER ITCH=ENCODED_BY IENG=ENGINEER"
          + " IKEY=KEYWORDS ISBJ=SUBJECT ILNG=LANGUAGE ISRC=SOURCE IMED=MEDIA IARL=ARCHIVAL_LOCATION"
          + " ICMS=COMMISSIONED ISRF=SOURCE_FORM ISMP=TIMECODE"),

  /** AIFF's chunks of text. */
  AIFF("NAME=TITLE AUTH=ARTIST (c)=COPYRIGHT ANNO=COMMENT"),

  /** The lines of an AU's annotation, as ffmpeg writes them. */
  AU("TRACK=TRACKNUMBER"),

  /** The text frames of ID3v2.4, then those of 2.3 and 2.2. */
  ID3(
      "TIT2=TITLE TPE1=ARTIST TALB=ALBUM TDRC=DATE TCON=GENRE TRCK=TRACKNUMBER TCOP=COPYRIGHT"
          + " TSSE=ENCODER TENC=ENCODED_BY TPE2=ALBUMARTIST TCOM=COMPOSER TPOS=DISCNUMBER"
          + " TLAN=LANGUAGE TPUB=PUBLISHER TSRC=ISRC TBPM=BPM TPE3=CONDUCTOR TEXT=LYRICIST"
          + " TIT1=GROUPING TIT3=SUBTITLE TKEY=KEY TMED=MEDIA TCMP=COMPILATION TYER=DATE"
          + " TT2=TITLE TP1=ARTIST TAL=ALBUM TYE=DATE TCO=GENRE TRK=TRACKNUMBER TCR=COPYRIGHT"
          + " TSS=ENCODER TEN=ENCODED_BY TP2=ALBUMARTIST TCM=COMPOSER TPA=DISCNUMBER");

  @SuppressWarnings("ImmutableEnumChecker") // only the constructor changes them
  private final Map<String, String> names = new HashMap<>();

  @SuppressWarnings("ImmutableEnumChecker")
  private final Map<String, String> ids = new HashMap<>();

  TagNames(String pairs) {
    for (String pair : pairs.split(" ", -1)) {
      String[] sides = pair.split("=", -1);
      names.put(sides[0], sides[1]);
      ids.putIfAbsent(sides[1], sides[0]);
    }
  }

  /** Our name for an id, or else the id. */
  String name(String id) {
    return names.getOrDefault(id.trim(), id.trim());
  }

  boolean knows(String id) {
    return names.containsKey(id.trim());
  }

  /** The container's id for a name, or null. */
  @Nullable String id(String name) {
    return ids.get(name);
  }
}
