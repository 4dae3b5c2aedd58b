package io.primerate.internal.files.tags;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Translates between a container's ids for tags and our names, which are those of Vorbis comments.
 */
public final class TagNames {
  /** The text frames of ID3v2.4, then those of 2.3 and 2.2. */
  static final TagNames ID3 =
      new TagNames(
          "TIT2=TITLE TPE1=ARTIST TALB=ALBUM TDRC=DATE TCON=GENRE TRCK=TRACKNUMBER TCOP=COPYRIGHT"
              + " TSSE=ENCODER TENC=ENCODED_BY TPE2=ALBUMARTIST TCOM=COMPOSER TPOS=DISCNUMBER"
              + " TLAN=LANGUAGE TPUB=PUBLISHER TSRC=ISRC TBPM=BPM TPE3=CONDUCTOR TEXT=LYRICIST"
              + " TIT1=GROUPING TIT3=SUBTITLE TKEY=KEY TMED=MEDIA TCMP=COMPILATION TYER=DATE"
              + " TT2=TITLE TP1=ARTIST TAL=ALBUM TYE=DATE TCO=GENRE TRK=TRACKNUMBER TCR=COPYRIGHT"
              + " TSS=ENCODER TEN=ENCODED_BY TP2=ALBUMARTIST TCM=COMPOSER TPA=DISCNUMBER");

  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> ids = new HashMap<>();

  /** A table from pairs such as {@code "INAM=TITLE IART=ARTIST"}. A name's first id is written. */
  public TagNames(String pairs) {
    for (String pair : pairs.split(" ", -1)) {
      String[] sides = pair.split("=", -1);
      names.put(sides[0], sides[1]);
      ids.putIfAbsent(sides[1], sides[0]);
    }
  }

  /** Our name for an id, or the id itself if the table lacks it. */
  public String name(String id) {
    return names.getOrDefault(id.trim(), id.trim());
  }

  /** Whether the table has this id. */
  public boolean knows(String id) {
    return names.containsKey(id.trim());
  }

  /** The container's id for a name, or null. */
  public @Nullable String id(String name) {
    return ids.get(name);
  }
}
