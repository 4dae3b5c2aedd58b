package io.primerate.internal.engine.kernel;

/**
 * Keeps C2 from inlining a method. Inlined into their callers, some of our loops lose their
 * registers and slow a whole job by 5% or more. Java has no annotation for this, but C2 inlines a
 * recursion only once. So such a method first calls itself {@link #HOPS} times.
 */
public final class Inlining {
  /** The first call is inlined, and so is the first recursive one. */
  public static final int HOPS = 2;

  private Inlining() {}
}
