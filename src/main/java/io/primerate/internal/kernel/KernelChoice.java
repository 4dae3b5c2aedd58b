package io.primerate.internal.kernel;

import java.util.Locale;

/**
 * Picks the kernels, once. The Vector API takes a tenth of a second to load and crawls until it is
 * compiled, which a live stream cannot afford and does not need. So work starts on the plain
 * kernels, and the choice is made when it first arrives far faster than one stream plays.
 */
public final class KernelChoice {
  /** The system property that forces a set: {@code auto}, {@code plain} or {@code vector}. */
  public static final String PROPERTY = "primerate.kernels";

  /** Multiplications within one second: about ten live channels at 48 kHz. */
  private static final long BUSY = 1L << 26;

  private static final long SECOND = 1_000_000_000L;
  private static final String FORCED = readProperty();

  private static volatile boolean chosen = isForced("plain");
  private static volatile KernelSet current = KernelSet.PLAIN;

  // Updates may race and get lost, which only puts the choice off a little.
  private static long work;
  private static long workSince = System.nanoTime();

  static {
    if (isForced("vector")) {
      choose();
    }
  }

  private KernelChoice() {}

  private static String readProperty() {
    try {
      return System.getProperty(PROPERTY, "auto").trim();
    } catch (SecurityException hidden) {
      return "auto";
    }
  }

  static KernelSet current() {
    return current;
  }

  /** Notes multiplications that were done. */
  public static void account(long multiplications) {
    if (chosen) {
      return;
    }
    work += multiplications;
    if (work >= BUSY) {
      long now = System.nanoTime();
      if (now - workSince < SECOND) {
        choose();
      }
      work = 0;
      workSince = now;
    }
  }

  /** Which kernels sustained work runs on, and how to get faster ones. */
  public static String describe() {
    if (isForced("plain")) {
      return "plain, because " + PROPERTY + " says so";
    }
    return KernelProbe.probe(isForced("vector")).description();
  }

  /** Refuses a value of {@link #PROPERTY} that means nothing. */
  public static void requireValidProperty() {
    if (!isForced("auto") && !isForced("plain") && !isForced("vector")) {
      throw new IllegalArgumentException(
          PROPERTY + " cannot be \"" + FORCED + "\"; choose one of auto, plain, vector");
    }
  }

  private static boolean isForced(String name) {
    return FORCED.toLowerCase(Locale.ROOT).equals(name);
  }

  private static void choose() {
    synchronized (KernelChoice.class) {
      if (chosen) {
        return;
      }
      chosen = true;
    }
    // Outside the lock: other threads go on with the plain kernels meanwhile.
    current = KernelProbe.probe(isForced("vector")).kernels();
  }
}
