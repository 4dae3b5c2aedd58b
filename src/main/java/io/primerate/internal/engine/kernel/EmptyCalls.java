package io.primerate.internal.engine.kernel;

/**
 * Gets a scalar loop compiled early, and only once. HotSpot compiles a whole method when it has
 * counted enough calls. If it sees few calls and many rounds, it interprets 60,000 of those, and
 * then has both compilers make a version that is entered in mid-loop first. So such a loop is
 * called {@link #COUNT} times without work before its first use.
 */
public final class EmptyCalls {
  /** C2 wants 600 calls, or more if it is busy. At 5,000 it would start without seeing a round. */
  public static final int COUNT = 2500;

  private EmptyCalls() {}
}
