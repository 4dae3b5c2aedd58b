package io.primerate.internal.engine.design;

/**
 * A continuous, even impulse response with unit area, as cubic pieces. Time is in samples, and the
 * curve is zero outside {@code [-taps / 2, taps / 2)}.
 *
 * @param taps the even number of samples that it spans
 * @param phases pieces per sample
 * @param cubics {@code c0..c3} of each piece in order of time, for {@code c0 + c1 u + c2 u^2 + c3
 *     u^3} with {@code u} from 0 to 1 across the piece
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curve(int taps, int phases, double[] cubics) {
  /**
   * Approximates a prototype at a sample rate, by a cubic through the Chebyshev nodes of each
   * piece.
   */
  static Curve fit(Prototype prototype, double rate, int phases) {
    int taps = 2 * (int) Math.ceil(prototype.duration() * rate / 2);
    double[] nodes = new double[4];
    for (int i = 0; i < 4; i++) {
      nodes[i] = 0.5 - 0.5 * StrictMath.cos(Math.PI * (i + 0.5) / 4);
    }
    double[] cubics = new double[4 * taps * phases];
    for (int piece = 0; piece < taps * phases; piece++) {
      double[][] equations = new double[4][];
      for (int i = 0; i < 4; i++) {
        double u = nodes[i];
        double value = prototype.at(((piece + u) / phases - 0.5 * taps) / rate) / rate;
        equations[i] = new double[] {1, u, u * u, u * u * u, value};
      }
      System.arraycopy(LinearSystem.solve(equations), 0, cubics, 4 * piece, 4);
    }
    return new Curve(taps, phases, cubics);
  }

  /**
   * A polynomial that follows the curve from {@code time} to {@code time + 1}, through Chebyshev's
   * nodes. Its variable runs from -1 to 1, and its coefficients are in rising powers.
   */
  public double[] polynomial(int time, int powers) {
    double[][] equations = new double[powers][powers + 1];
    for (int i = 0; i < powers; i++) {
      double v = -StrictMath.cos(Math.PI * (i + 0.5) / powers);
      equations[i][0] = 1;
      for (int k = 1; k < powers; k++) {
        equations[i][k] = equations[i][k - 1] * v;
      }
      equations[i][powers] = at(time + (1 + v) / 2);
    }
    return LinearSystem.solve(equations);
  }

  /** The response at a time from the centre. */
  public double at(double time) {
    double position = (time + 0.5 * taps) * phases;
    int piece = (int) position;
    if (position < 0 || piece >= taps * phases) {
      return 0;
    }
    double u = position - piece;
    int c = 4 * piece;
    return cubics[c] + u * (cubics[c + 1] + u * (cubics[c + 2] + u * cubics[c + 3]));
  }
}
