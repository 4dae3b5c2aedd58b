package io.primerate;

/** The presets. Band edges are fractions of the lower rate's Nyquist frequency. */
public enum Quality {
  /** Flat within 0.01 dB to 0.80, and clean to -90 dB. */
  FAST(0.80, 0.01, 90, Aliasing.TRANSITION),
  /** Flat within 0.001 dB to 0.913, and clean to -133 dB. The default. */
  HIGH(0.913, 0.001, 133, Aliasing.TRANSITION),
  /** Flat within 0.00001 dB to 0.95, clean to -180 dB, and with no aliasing. */
  BEST(0.95, 0.00001, 180, Aliasing.NONE);

  final double passband;
  final double rippleDb;
  final double attenuationDb;
  final Aliasing aliasing;

  Quality(double passband, double flatWithinDb, double attenuationDb, Aliasing aliasing) {
    this.passband = passband;
    this.rippleDb = 2 * flatWithinDb;
    this.attenuationDb = attenuationDb;
    this.aliasing = aliasing;
  }

  /** Whether some preset has exactly these tolerances. */
  static boolean anyHas(double passband, double rippleDb, double attenuationDb) {
    for (Quality preset : values()) {
      if (preset.passband == passband
          && preset.rippleDb == rippleDb
          && preset.attenuationDb == attenuationDb) {
        return true;
      }
    }
    return false;
  }
}
