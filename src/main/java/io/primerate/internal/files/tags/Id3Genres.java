package io.primerate.internal.files.tags;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives names to the genres that ID3 stores as numbers. */
final class Id3Genres {
  /** The genres of ID3v1 by their numbers, with those that Winamp added from 80 on. */
  private static final String NAMES =
      """
      Blues,Classic Rock,Country,Dance,Disco,Funk,Grunge,Hip-Hop,Jazz,Metal,New Age,\
      Oldies,Other,Pop,R&B,Rap,Reggae,Rock,Techno,Industrial,Alternative,Ska,\
      Death Metal,Pranks,Soundtrack,Euro-Techno,Ambient,Trip-Hop,Vocal,Jazz+Funk,Fusion,\
      Trance,Classical,Instrumental,Acid,House,Game,Sound Clip,Gospel,Noise,\
      Alternative Rock,Bass,Soul,Punk,Space,Meditative,Instrumental Pop,Instrumental Rock,\
      Ethnic,Gothic,Darkwave,Techno-Industrial,Electronic,Pop-Folk,Eurodance,Dream,\
      Southern Rock,Comedy,Cult,Gangsta,Top 40,Christian Rap,Pop/Funk,Jungle,\
      Native American,Cabaret,New Wave,Psychedelic,Rave,Showtunes,Trailer,Lo-Fi,Tribal,\
      Acid Punk,Acid Jazz,Polka,Retro,Musical,Rock & Roll,Hard Rock,Folk,Folk-Rock,\
      National Folk,Swing,Fast Fusion,Bebop,Latin,Revival,Celtic,Bluegrass,Avantgarde,\
      Gothic Rock,Progressive Rock,Psychedelic Rock,Symphonic Rock,Slow Rock,Big Band,\
      Chorus,Easy Listening,Acoustic,Humour,Speech,Chanson,Opera,Chamber Music,Sonata,\
      Symphony,Booty Bass,Primus,Porn Groove,Satire,Slow Jam,Club,Tango,Samba,Folklore,\
      Ballad,Power Ballad,Rhythmic Soul,Freestyle,Duet,Punk Rock,Drum Solo,A Cappella,\
      Euro-House,Dance Hall,Goa,Drum & Bass,Club-House,Hardcore,Terror,Indie,BritPop,\
      Afro-Punk,Polsk Punk,Beat,Christian Gangsta Rap,Heavy Metal,Black Metal,Crossover,\
      Contemporary Christian,Christian Rock,Merengue,Salsa,Thrash Metal,Anime,JPop,\
      Synthpop,Abstract,Art Rock,Baroque,Bhangra,Big Beat,Breakbeat,Chillout,Downtempo,\
      Dub,EBM,Eclectic,Electro,Electroclash,Emo,Experimental,Garage,Global,IDM,Illbient,\
      Industro-Goth,Jam Band,Krautrock,Leftfield,Lounge,Math Rock,New Romantic,Nu-Breakz,\
      Post-Punk,Post-Rock,Psytrance,Shoegaze,Space Rock,Trop Rock,World Music,Neoclassical,\
      Audiobook,Audio Theatre,Neue Deutsche Welle,Podcast,Indie Rock,G-Funk,Dubstep,\
      Garage Rock,Psybient\
      """;

  private static final List<String> BY_NUMBER = List.of(NAMES.split(",", -1));

  /** The most letters of a reference to a genre. */
  private static final int LONGEST = 3;

  private Id3Genres() {}

  /**
   * The genres in a text. That may be a bare number, as in version 2.4. It may also have numbers in
   * brackets before a genre in words, as in {@code (4)(17)Eurodisco}.
   */
  static List<String> names(String text) {
    List<String> names = new ArrayList<>();
    int at = 0;
    while (text.startsWith("(", at)) {
      int close = text.indexOf(')', at);
      String name = close < 0 ? null : nameOf(text.substring(at + 1, close));
      if (name == null) {
        break;
      }
      names.add(name);
      at = close + 1;
    }
    // A bracket that belongs to the words is doubled.
    String words = text.substring(text.startsWith("((", at) ? at + 1 : at).trim();
    String name = nameOf(words);
    if (names.isEmpty() || !words.equalsIgnoreCase(names.get(names.size() - 1))) {
      names.add(name == null ? words : name);
    }
    return names;
  }

  /** Empty for the number that stands for no genre, and null if this is no known reference. */
  private static @Nullable String nameOf(String reference) {
    if (reference.equals("RX") || reference.equals("CR")) {
      return reference.equals("RX") ? "Remix" : "Cover";
    } else if (reference.isEmpty() || reference.length() > LONGEST) {
      return null;
    }
    for (int at = 0; at < reference.length(); at++) {
      if (reference.charAt(at) < '0' || reference.charAt(at) > '9') {
        return null;
      }
    }
    int number = Integer.parseInt(reference);
    return number < BY_NUMBER.size() ? BY_NUMBER.get(number) : number == 0xFF ? "" : null;
  }
}
