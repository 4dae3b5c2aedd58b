package io.primerate.internal.engine.design;

/**
 * Taps joined by B-splines. An equiripple filter of a few phases so becomes one of any number: the
 * splines remove its images, and its design makes up for their droop.
 *
 * @param rate the sample rate of the taps
 * @param order one more than the degree of the splines
 */
@SuppressWarnings("ArrayRecordComponent")
record SplineSeries(double[] taps, double rate, int order) implements Prototype {
  @Override
  public double duration() {
    return (taps.length - 1 + order) / rate;
  }

  @Override
  public double at(double time) {
    double position = (time + duration() / 2) * rate;
    int last = (int) Math.floor(position);
    double u = position - last;
    // De Boor's recurrence: weights[j] is the spline of tap (last - j).
    double[] weights = new double[order];
    weights[0] = 1;
    for (int degree = 1; degree < order; degree++) {
      for (int j = degree; j >= 0; j--) {
        double below = j == 0 ? 0 : weights[j - 1];
        weights[j] = ((u + j) * weights[j] + (degree + 1 - u - j) * below) / degree;
      }
    }
    double sum = 0;
    for (int j = Math.max(0, last - taps.length + 1); j < order && j <= last; j++) {
      sum += weights[j] * taps[last - j];
    }
    return sum * rate;
  }
}
