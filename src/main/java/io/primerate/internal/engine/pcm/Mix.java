package io.primerate.internal.engine.pcm;

import io.primerate.internal.engine.kernel.Precision;
import java.util.Arrays;

/** A matrix from some channels to others. For each output, it keeps the inputs that are heard. */
public final class Mix {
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
    if (outputs == 2 && inputs > 2 && Speakers.usual(inputs) != 0) {
      return of(DownMix.weights(Speakers.usual(inputs), inputs, outputs));
    }
    // Mono goes to every output. Otherwise the inputs are dealt out to the outputs in turn, and
    // each output is the mean of those that it gets.
    double[][] weights = new double[outputs][inputs];
    for (int output = 0; output < outputs; output++) {
      int first = inputs == 1 ? 0 : output;
      int count = (inputs - first + outputs - 1) / outputs;
      for (int input = first; input < inputs; input += outputs) {
        weights[output][input] = 1.0 / count;
      }
    }
    return of(weights);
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
