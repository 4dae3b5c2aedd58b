package io.primerate.internal.engine.kernel;

/** Multiplies and adds in one instruction where the processor can, and in two where it cannot. */
public final class Fma {
  /** Without the instruction, {@link Math#fma} takes microseconds. */
  public static final boolean AVAILABLE = isInstruction();

  private static final int MARKED_NAN = 0x7FC0_1234;

  private Fma() {}

  /**
   * Whether {@link Math#fma} is an instruction here. The instruction keeps the payload of a NaN,
   * and the JDK's software fall-back does not.
   */
  @BeyondAndroid
  private static boolean isInstruction() {
    try {
      return Float.floatToRawIntBits(Math.fma(Float.intBitsToFloat(MARKED_NAN), 1, 1))
          == MARKED_NAN;
    } catch (LinkageError missingOnAndroid) {
      return false;
    }
  }

  /** {@code sum + a * b}. */
  @BeyondAndroid
  public static float add(float sum, float a, float b) {
    return AVAILABLE ? Math.fma(a, b, sum) : sum + a * b;
  }

  /** {@code sum + a * b}. */
  @BeyondAndroid
  public static double add(double sum, double a, double b) {
    return AVAILABLE ? Math.fma(a, b, sum) : sum + a * b;
  }
}
