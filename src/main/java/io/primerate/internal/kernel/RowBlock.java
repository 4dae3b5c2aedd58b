package io.primerate.internal.kernel;

/** Where the block that {@link RowStep}s are working on comes from and goes to. */
final class RowBlock {
  private static final float[] NONE = {};

  float[] in = NONE;
  int inAt;
  float[] out = NONE;
  int outAt;

  /** The other half of {@link #in} or {@link #out}, if one of them is paired. */
  float[] odd = NONE;

  boolean pairedIn;
  boolean pairedOut;

  /** Lets go of a stream's arrays, which this would outlive. */
  void forget() {
    in = NONE;
    out = NONE;
    odd = NONE;
    pairedIn = false;
    pairedOut = false;
  }
}
