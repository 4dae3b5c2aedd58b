package io.primerate;

import io.primerate.internal.engine.plan.StageStructure;

/** The kind of filters to convert with, named as in Johansson and Wanhammar's paper. */
public enum Structure {
  /** The planner's choice, exactly linear in phase. The default. */
  AUTO(StageStructure.AUTO),
  /** A half-band FIR and one polyphase FIR. */
  TWO_STAGE_FIR(StageStructure.TWO_STAGE_FIR),
  /** An approximately linear-phase half-band IIR and one polyphase FIR. */
  TWO_STAGE_IIR(StageStructure.TWO_STAGE_IIR),
  /** The classic polyphase FIR. */
  ONE_STAGE_FIR(StageStructure.ONE_STAGE_FIR),
  /**
   * An approximately linear-phase Nth-band IIR, for whole ratios. It does not reject the bands
   * around odd multiples of the lower Nyquist frequency.
   */
  NTH_BAND_IIR(StageStructure.NTH_BAND_IIR),
  /** A half-band IIR with non-linear phase in place of the FIR, for calls and monitoring. */
  LOW_DELAY(StageStructure.LOW_DELAY);

  final StageStructure inEngine;

  Structure(StageStructure inEngine) {
    this.inEngine = inEngine;
  }
}
