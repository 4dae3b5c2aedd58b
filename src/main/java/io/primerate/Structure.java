package io.primerate;

/** The kind of filters to convert with, named as in Johansson and Wanhammar's paper. */
public enum Structure {
  /** The planner's choice, exactly linear in phase. The default. */
  AUTO,
  /** A half-band FIR and one polyphase FIR. */
  TWO_STAGE_FIR,
  /** An approximately linear-phase half-band IIR and one polyphase FIR. */
  TWO_STAGE_IIR,
  /** The classic polyphase FIR. */
  ONE_STAGE_FIR,
  /**
   * An approximately linear-phase Nth-band IIR, for whole ratios. It does not reject the bands
   * around odd multiples of the lower Nyquist frequency.
   */
  NTH_BAND_IIR,
  /** A half-band IIR with non-linear phase in place of the FIR, for calls and monitoring. */
  LOW_DELAY
}
