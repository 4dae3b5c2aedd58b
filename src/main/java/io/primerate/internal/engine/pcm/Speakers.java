package io.primerate.internal.engine.pcm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Speaker layouts as WAV's masks: a bit for each speaker, with the channels in the bits' order. */
public final class Speakers {
  private static final List<String> NAMES =
      Arrays.asList(
          "FL", "FR", "FC", "LFE", "BL", "BR", "FLC", "FRC", "BC", "SL", "SR", "TC", "TFL", "TFC",
          "TFR", "TBL", "TBC", "TBR");

  static final int STEREO = 0x3;

  /**
   * The usual layout for each number of channels. 5.0 and 5.1 have their surround pair at the back.
   */
  private static final int[] USUAL = {0, 0x4, STEREO, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

  private Speakers() {}

  /** The layout that so many channels usually have, or 0. */
  public static int usual(int channels) {
    return channels < USUAL.length ? USUAL[channels] : 0;
  }

  /**
   * Cleans a header's mask of unknown bits and of speakers that have no channel. It gives 0 for
   * plain mono or stereo.
   */
  public static int of(int mask, int channels) {
    int known = mask & ((1 << NAMES.size()) - 1);
    while (Integer.bitCount(known) > channels) {
      known -= Integer.highestOneBit(known);
    }
    boolean plain =
        channels == 1 ? known == 1 || known == usual(1) : channels == 2 && known == STEREO;
    return plain ? 0 : known;
  }

  /** The speakers' short names, in the order of the channels. */
  public static List<String> names(int mask) {
    List<String> names = new ArrayList<>();
    for (int bit = 0; bit < NAMES.size(); bit++) {
      if ((mask >> bit & 1) != 0) {
        names.add(NAMES.get(bit));
      }
    }
    return names;
  }
}
