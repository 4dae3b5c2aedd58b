package io.primerate.internal.engine.design;

/** A continuous, even impulse response with unit area, from which taps at any rate are drawn. */
interface Prototype {
  /** The length of the interval outside which it is zero. */
  double duration();

  /** The response at a time from the centre. */
  double at(double time);

  /** The taps of the same response at a sample rate. */
  default double[] sample(double rate) {
    int centre = Math.max(0, (int) Math.ceil(duration() / 2 * rate) - 1);
    double[] taps = new double[2 * centre + 1];
    for (int k = 0; k <= centre; k++) {
      taps[centre + k] = at(k / rate) / rate;
      taps[centre - k] = taps[centre + k];
    }
    return taps;
  }
}
