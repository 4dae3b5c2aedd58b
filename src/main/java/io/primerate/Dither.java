package io.primerate;

/** The noise added before rounding to integers. It is the same in every run. */
public enum Dither {
  /** Plain rounding, so that silence stays silence. The default. */
  NONE,
  /** White noise with a triangular distribution, two steps from peak to peak. */
  TPDF,
  /** The same, with the error moved to where it is heard least at the output rate. */
  SHAPED
}
