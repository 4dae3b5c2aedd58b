package io.primerate.internal.engine.pcm;

import java.util.List;

/**
 * Mixes surround sound down to fewer speakers. A file names its {@link Speakers}, and a stream is
 * taken to have the usual ones for its number of channels.
 *
 * <p>A speaker that the output has too keeps its channel. Any other goes to the front left and
 * right: a surround or top speaker at -3 dB, a speaker in the middle to both sides at a further -3
 * dB, and the low-frequency effects nowhere. Mono is the mean of the stereo mix.
 */
public final class DownMix {
  private static final double HALF_POWER = Math.sqrt(0.5);

  /** A channel that has no speaker is mixed like the one at the top centre. */
  private static final String UNASSIGNED = "TC";

  private DownMix() {}

  /**
   * A row of input weights for each output, scaled so that no output can be louder than the loudest
   * input.
   *
   * @param speakers of the inputs
   * @param outputs a number of channels that has a {@linkplain Speakers#usual usual} layout
   */
  public static double[][] weights(int speakers, int inputs, int outputs) {
    return weights(Speakers.names(speakers), inputs, outputs);
  }

  /** The same for inputs whose speakers are {@linkplain Speakers#names named}, in any order. */
  public static double[][] weights(List<String> from, int inputs, int outputs) {
    List<String> to = Speakers.names(outputs == 1 ? Speakers.STEREO : Speakers.usual(outputs));
    double[][] rows = new double[outputs][inputs];
    double loudest = 0;
    for (int row = 0; row < to.size(); row++) {
      // For mono, the left and the right add up in the one row.
      double[] weights = rows[row % outputs];
      double total = 0;
      for (int input = 0; input < inputs; input++) {
        String speaker = input < from.size() ? from.get(input) : UNASSIGNED;
        weights[input] += weight(speaker, to.get(row), to);
        total += weights[input];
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
    String kept = outputs.contains(speaker) ? speaker : standIn(speaker);
    if (outputs.contains(kept)) {
      return output.equals(kept) ? 1 : 0;
    } else if (speaker.equals("LFE") || !(output.equals("FL") || output.equals("FR"))) {
      return 0;
    }
    double level = speaker.startsWith("F") ? 1 : HALF_POWER;
    if (speaker.contains("L") || speaker.contains("R")) {
      return speaker.contains(output.substring(1)) ? level : 0;
    }
    return level * HALF_POWER;
  }

  /** A side speaker and the back speaker on the same side stand in for each other. */
  private static String standIn(String speaker) {
    if (speaker.length() > 2) {
      return speaker;
    }
    return speaker.startsWith("S") ? speaker.replace('S', 'B') : speaker.replace('B', 'S');
  }
}
