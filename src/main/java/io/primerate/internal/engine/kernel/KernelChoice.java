package io.primerate.internal.engine.kernel;

import io.primerate.internal.engine.kernel.plain.PlainKernels;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Gives each filter its kernel: a plain one, a vector one, or a {@link Contest} between the two.
 */
public final class KernelChoice {
  /** The system property that forces a set: {@code auto}, {@code plain} or {@code vector}. */
  public static final String PROPERTY = "primerate.kernels";

  private static final KernelSet PLAIN = new PlainKernels();
  private static final String FORCED = readProperty();

  /** Why the vector kernels are out of the question, or null. */
  private static final @Nullable String OBSTACLE =
      isForced("plain") ? PROPERTY + " says so" : VectorModule.obstacle(isForced("vector"));

  private KernelChoice() {}

  private static String readProperty() {
    try {
      return System.getProperty(PROPERTY, "auto").trim();
    } catch (SecurityException hidden) {
      return "auto";
    }
  }

  /** A kernel that filters by direct sums. */
  public static <A> Kernel<A> direct(PhaseTable table, Precision<A> precision) {
    if (!holdsContests()) {
      return onlySet().direct(table, precision);
    }
    return new FilterContest<>(PLAIN.direct(table, precision)) {
      @Override
      protected Kernel<A> challenger() {
        return vector().direct(table, precision);
      }
    };
  }

  /** A kernel that filters by FFT. */
  public static Kernel<double[]> fft(PhaseTable table) {
    if (!holdsContests()) {
      return onlySet().fft(table);
    }
    return new FilterContest<>(PLAIN.fft(table)) {
      @Override
      protected Kernel<double[]> challenger() {
        return vector().fft(table);
      }
    };
  }

  private abstract static class FilterContest<A> extends Contest<Frames<A>, Frames<A>, A>
      implements Kernel<A> {
    FilterContest(Kernel<A> plain) {
      super(plain);
    }
  }

  /** Whether vector code is worth trying. This loads nothing. */
  public static boolean mayUseVectors() {
    return OBSTACLE == null;
  }

  /** Whether vector code may be used, but has to prove itself first. */
  public static boolean holdsContests() {
    return mayUseVectors() && !isForced("vector");
  }

  /** The width of the vectors, which this loads, or 0 if those cannot be had. */
  public static int vectorBits() {
    return onlySet().vectorBits();
  }

  private static KernelSet onlySet() {
    return mayUseVectors() ? vector() : PLAIN;
  }

  /** The vector kernels, which this loads, or the plain ones if those cannot be had. */
  static KernelSet vector() {
    KernelSet loaded = VectorModule.load(isForced("vector")).kernels();
    return loaded == null ? PLAIN : loaded;
  }

  /** Which kernels sustained work runs on, and how to get faster ones. */
  public static String describe() {
    if (!VectorModule.hasKernels()) {
      return "plain; this jar has no others";
    }
    return OBSTACLE != null
        ? "plain; " + OBSTACLE
        : VectorModule.load(isForced("vector")).description();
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
}
