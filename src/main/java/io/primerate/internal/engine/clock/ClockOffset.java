package io.primerate.internal.engine.clock;

/**
 * Estimates how far one clock is ahead of another, and how fast that grows, from readings with
 * jitter. Times are in seconds.
 *
 * <p>It is a Kalman filter. In the long run that is the second-order loop of Adriaensen's
 * "Controlling adaptive resampling", but its bandwidth is not fixed: it starts wide, and narrows as
 * far as the jitter that it measures calls for.
 */
final class ClockOffset {
  /** The drift is taken to wander at random, by this variance a second: about 1 ppm in an hour. */
  private static final double WANDER = 4e-16;

  private static final double FIRST_DRIFT_VARIANCE = 1e-3 * 1e-3;
  private static final double FIRST_JITTER_VARIANCE = 3e-3 * 3e-3;
  private static final double LEAST_JITTER_VARIANCE = 20e-6 * 20e-6;

  /** The readings over which the jitter is averaged, and over which a step shows. */
  private static final double JITTER_READINGS = 200;

  private static final double STEP_READINGS = 32;

  /** In standard deviations: a reading that is cut back, and a mean error that is a step. */
  private static final double OUTLIER = 4;

  private static final double STEP = 6;

  private double offset;
  private double drift;
  private double offsetVariance;
  private double covariance;
  private double driftVariance = FIRST_DRIFT_VARIANCE;
  private double jitterVariance = FIRST_JITTER_VARIANCE;
  private double meanError;

  /** The time since the offset was last found anew. */
  private double age;

  /** Lets time pass. */
  void advance(double seconds) {
    offset += drift * seconds;
    offsetVariance += seconds * (2 * covariance + seconds * driftVariance);
    covariance += seconds * driftVariance;
    driftVariance += seconds * WANDER;
    age += seconds;
  }

  /** Starts from a new offset, and keeps what is known of the drift. */
  void restart(double reading) {
    offset = reading;
    offsetVariance = Math.max(jitterVariance, FIRST_JITTER_VARIANCE);
    covariance = 0;
    meanError = 0;
    age = 0;
  }

  /** Takes a reading of the offset. */
  void observe(double reading) {
    double variance = offsetVariance + jitterVariance;
    double limit = OUTLIER * Math.sqrt(variance);
    double error = Math.max(-limit, Math.min(limit, reading - offset));
    meanError += (error - meanError) / STEP_READINGS;
    if (meanError * meanError > STEP * STEP * variance / (2 * STEP_READINGS)) {
      // A packet was lost, or the drift has changed. Either way, much of the past no longer holds.
      double slope = meanError / (1 + age);
      driftVariance += slope * slope;
      restart(reading);
      return;
    }
    jitterVariance =
        Math.max(
            LEAST_JITTER_VARIANCE,
            jitterVariance + (error * error - jitterVariance) / JITTER_READINGS);
    offset += error * offsetVariance / variance;
    drift += error * covariance / variance;
    driftVariance -= covariance * covariance / variance;
    double kept = 1 - offsetVariance / variance;
    covariance *= kept;
    offsetVariance *= kept;
  }

  /** The offset now. */
  double offset() {
    return offset;
  }

  /** By how much the offset grows in a second. */
  double drift() {
    return drift;
  }

  /**
   * The time over which to correct an error of the latency. It follows the filter's memory, since
   * steering any faster would only pass the estimate's noise on to the ratio.
   */
  double settlingTime() {
    double memory = covariance > 0 ? offsetVariance / covariance : Double.POSITIVE_INFINITY;
    return 1 + Math.min(age / 3, memory / 2);
  }
}
