package io.primerate.internal.metadata;

import java.util.ArrayList;
import java.util.List;

/** Speaker layouts as WAV's masks: a bit for each speaker, with the channels in the bits' order. */
public final class Speakers {
  private static final List<String> NAMES =
      List.of(
          "FL", "FR", "FC", "LFE", "BL", "BR", "FLC", "FRC", "BC", "SL", "SR", "TC", "TFL", "TFC",
          "TFR", "TBL", "TBC", "TBR");

  private static final int STEREO = 0x3;

  /** For each number of channels, with the surround pair of 5.0 and 5.1 at the back. */
  private static final int[] USUAL = {0, 0x4, STEREO, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

  private static final double HALF_POWER = Math.sqrt(0.5);

  private Speakers() {}

  /** The layout that so many channels usually have, or 0. */
  public static int usual(int channels) {
    return channels < USUAL.length ? USUAL[channels] : 0;
  }

  /** A header's mask without its spare bits, or 0 if it says no more than mono or stereo. */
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

  /**
   * A row of weights for each speaker of the {@linkplain #usual usual} layout of fewer channels.
   * Mono is the mean of stereo. No output is louder than the loudest input.
   */
  public static double[][] mixDown(int mask, int inputs, int outputs) {
    List<String> from = names(mask);
    List<String> to = names(outputs == 1 ? STEREO : usual(outputs));
    double[][] rows = new double[outputs][inputs];
    double loudest = 0;
    for (int row = 0; row < to.size(); row++) {
      double total = 0;
      for (int input = 0; input < inputs; input++) {
        // A channel that has no speaker is heard from the middle.
        String speaker = input < from.size() ? from.get(input) : "TC";
        rows[row % outputs][input] += weight(speaker, to.get(row), to);
        total += rows[row % outputs][input];
      }
      loudest = Math.max(loudest, total);
    }
    for (double[] row : rows) {
      for (int input = 0; loudest > 0 && input < inputs; input++) {
        row[input] /= loudest;
      }
    }
    return rows;
  }

  private static double weight(String speaker, String output, List<String> outputs) {
    String twin =
        speaker.length() > 2
            ? speaker
            : speaker.startsWith("S") ? speaker.replace('S', 'B') : speaker.replace('B', 'S');
    if (outputs.contains(speaker) || outputs.contains(twin)) {
      return output.equals(outputs.contains(speaker) ? speaker : twin) ? 1 : 0;
    } else if (speaker.equals("LFE") || !(output.equals("FL") || output.equals("FR"))) {
      return 0;
    }
    double level = speaker.startsWith("F") ? 1 : HALF_POWER;
    if (speaker.contains("L") || speaker.contains("R")) {
      return speaker.contains(output.substring(1)) ? level : 0;
    }
    return level * HALF_POWER;
  }
}
