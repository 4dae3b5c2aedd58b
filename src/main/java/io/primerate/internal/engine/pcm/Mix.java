package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Precision;
import java.util.Arrays;

/** A matrix from some channels to others. For each output, it keeps the inputs that are heard. */
public final class Mix {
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
  private final int[][] sources;
  private final double[][] gains;

  private Mix(int inputs, int outputs) {
    this.inputs = inputs;
    sources = new int[outputs][];
    gains = new double[outputs][];
  }

  /** A row of weights for each output. */
  public static Mix of(double[][] weights) {
    Mix mix = new Mix(weights[0].length, weights.length);
    for (int output = 0; output < weights.length; output++) {
      int[] heard = new int[mix.inputs];
      double[] gains = new double[mix.inputs];
      int count = 0;
      for (int input = 0; input < mix.inputs; input++) {
        if (weights[output][input] != 0) {
          heard[count] = input;
          gains[count++] = weights[output][input];
        }
      }
      mix.sources[output] = Arrays.copyOf(heard, count);
      mix.gains[output] = Arrays.copyOf(gains, count);
    }
    return mix;
  }

  /** Leaves every channel as it is. */
  public static Mix none(int channels) {
    Mix mix = new Mix(channels, channels);
    Arrays.fill(mix.gains, new double[] {1});
    for (int channel = 0; channel < channels; channel++) {
      mix.sources[channel] = new int[] {channel};
    }
    return mix;
  }

  /** The usual mix between two numbers of channels. No output is louder than the loudest input. */
  public static Mix between(int inputs, int outputs) {
    if (inputs == outputs) {
      return none(inputs);
    }
    double[][] weights = new double[outputs][inputs];
    for (int output = 0; output < outputs; output++) {
      double total = 0;
      for (int input = 0; input < inputs; input++) {
        total += weight(inputs, outputs, input, output);
      }
      for (int input = 0; total > 0 && input < inputs; input++) {
        weights[output][input] = weight(inputs, outputs, input, output) / total;
      }
    }
    return of(weights);
  }

  private static double weight(int inputs, int outputs, int input, int output) {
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

  /** This mix, made louder by a factor. */
  public Mix times(double factor) {
    Mix scaled = new Mix(inputs, outputs());
    for (int output = 0; output < outputs(); output++) {
      scaled.sources[output] = sources[output];
      scaled.gains[output] = new double[gains[output].length];
      Precision.DOUBLE.addScaled(scaled.gains[output], factor, gains[output], gains[output].length);
    }
    return scaled;
  }

  /** The channels that go in. */
  public int inputs() {
    return inputs;
  }

  /** The channels that come out. */
  public int outputs() {
    return sources.length;
  }

  int[] sources(int output) {
    return sources[output];
  }

  double[] gains(int output) {
    return gains[output];
  }

  /** Whether an output is one input, unchanged. */
  boolean copies(int output) {
    return sources[output].length == 1 && gains[output][0] == 1;
  }

  boolean onlyCopies() {
    for (int output = 0; output < outputs(); output++) {
      if (!copies(output)) {
        return false;
      }
    }
    return true;
  }

  boolean changesNothing() {
    for (int output = 0; output < outputs(); output++) {
      if (!copies(output) || sources[output][0] != output) {
        return false;
      }
    }
    return inputs == outputs();
  }

  boolean isStereoMean() {
    return inputs == 2 && outputs() == 1 && Arrays.equals(gains[0], new double[] {0.5, 0.5});
  }
}
