package io.primerate.internal.engine.plan;

/** The structures that the planner can build. {@code io.primerate.Structure} describes each. */
public enum StageStructure {
  AUTO,
  TWO_STAGE_FIR,
  TWO_STAGE_IIR,
  ONE_STAGE_FIR,
  NTH_BAND_IIR,
  LOW_DELAY;

  /** Whether the band edge is made by an IIR. */
  boolean isRecursive() {
    return this == TWO_STAGE_IIR || this == NTH_BAND_IIR || this == LOW_DELAY;
  }
}
