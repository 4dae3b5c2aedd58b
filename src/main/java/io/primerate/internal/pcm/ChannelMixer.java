package io.primerate.internal.pcm;

import java.util.Arrays;

/** Changes the number of channels. No output is louder than the loudest input. */
public final class ChannelMixer {
  private static final double HALF_POWER = Math.sqrt(0.5);

  /**
   * The channels of 3.0, quad, 5.0, 5.1, 6.1 and 7.1 in WAV order: front and surround, left and
   * right; centre; and low-frequency effects, which a stereo mix leaves out.
   */
  private static final String[] SURROUND = {
    "LRC", "LRlr", "LRClr", "LRC-lr", "LRC-clr", "LRC-lrlr"
  };

  private static final int FEWEST_SURROUND = 3;

  private final int inputs;
  private final int outputs;

  /** For each output, the inputs that it hears and their gains. */
  private final int[][] sources;

  private final double[][] gains;

  /** A mixer between two channel counts. */
  public ChannelMixer(int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    sources = new int[outputs][];
    gains = new double[outputs][];
    for (int output = 0; output < outputs; output++) {
      int[] heard = new int[inputs];
      int count = 0;
      double total = 0;
      for (int input = 0; input < inputs; input++) {
        if (weight(input, output) > 0) {
          heard[count++] = input;
          total += weight(input, output);
        }
      }
      sources[output] = Arrays.copyOf(heard, count);
      gains[output] = new double[count];
      for (int k = 0; k < count; k++) {
        gains[output][k] = weight(heard[k], output) / total;
      }
    }
  }

  private double weight(int input, int output) {
    int layout = inputs - FEWEST_SURROUND;
    if (outputs != 2 || layout < 0 || layout >= SURROUND.length) {
      return inputs == 1 || input % outputs == output ? 1 : 0;
    }
    return switch (SURROUND[layout].charAt(input)) {
      case 'L' -> 1 - output;
      case 'R' -> output;
      case 'l' -> HALF_POWER * (1 - output);
      case 'r' -> HALF_POWER * output;
      case 'C' -> HALF_POWER;
      case 'c' -> HALF_POWER * HALF_POWER;
      default -> 0;
    };
  }

  /** Mixes interleaved frames into another array. */
  public void mix(double[] in, double[] out, int frames) {
    for (int output = 0; output < outputs; output++) {
      for (int frame = 0; frame < frames; frame++) {
        out[frame * outputs + output] = 0;
      }
      for (int k = 0; k < sources[output].length; k++) {
        int input = sources[output][k];
        double gain = gains[output][k];
        for (int frame = 0; frame < frames; frame++) {
          out[frame * outputs + output] += gain * in[frame * inputs + input];
        }
      }
    }
  }
}
