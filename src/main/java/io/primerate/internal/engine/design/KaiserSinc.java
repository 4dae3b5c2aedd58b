package io.primerate.internal.engine.design;

/**
 * A sinc under a Kaiser window: longer than an equiripple filter, but it needs no iteration that
 * could fail.
 */
final class KaiserSinc implements Prototype {
  private final double cutoff;
  private final double duration;
  private final double beta;
  private final double peak;

  KaiserSinc(double passEdge, double stopEdge, double attenuationDb) {
    double db = Math.max(attenuationDb, 50);
    cutoff = (passEdge + stopEdge) / 2;
    beta = 0.1102 * (db - 8.7);
    // The window's main lobe has to fit into the transition band.
    duration = 2 * Math.sqrt(beta * beta + 4) / (Math.PI * (stopEdge - passEdge));
    peak = besselI0(beta) - 1;
  }

  @Override
  public double duration() {
    return duration;
  }

  @Override
  public double at(double time) {
    double u = 2 * time / duration;
    if (Math.abs(u) >= 1) {
      return 0;
    }
    double sinc =
        time == 0 ? 2 * cutoff : StrictMath.sin(2 * Math.PI * cutoff * time) / (Math.PI * time);
    // Lowered to end at zero: a step there would leak at every frequency.
    return sinc * (besselI0(beta * Math.sqrt(1 - u * u)) - 1) / peak;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
