package io.primerate.internal.engine.kernel.choice;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.ByteChunk;
import io.primerate.internal.engine.kernel.ByteShape;
import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.FftBlock;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.KernelSet;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.plain.PlainKernels;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The one place that chooses kernels. Each piece of work gets a plain one, a vector one, or a
 * {@link Contest} between the two, and its caller cannot tell which.
 */
public final class Kernels {
  /** The system property that forces a set: {@code auto}, {@code plain} or {@code vector}. */
  public static final String PROPERTY = "primerate.kernels";

  /**
   * The most bytes from one sample of a row to the next that the vector decoder takes. With more, a
   * vector would hold too few samples.
   */
  private static final int WIDEST_DECODED_STRIDE = 32;

  /**
   * The decoders and encoders so far, of which the limits above allow only a few thousand. Streams
   * share them, so that each short file does not have to hold the contest again.
   */
  private static final Map<Object, Kernel<?, ?, ?>> SHARED = new ConcurrentHashMap<>();

  private static final KernelSet PLAIN = new PlainKernels();
  private static final String FORCED = readProperty();

  /** Why the vector kernels are out of the question, or null. */
  private static final @Nullable String OBSTACLE =
      isForced("plain") ? PROPERTY + " says so" : VectorModule.obstacle(isForced("vector"));

  private Kernels() {}

  private static String readProperty() {
    try {
      return System.getProperty(PROPERTY, "auto").trim();
    } catch (SecurityException hidden) {
      return "auto";
    }
  }

  /** A kernel that filters by direct sums. */
  public static <A> FilterKernel<A> direct(BranchTable table, Precision<A> precision) {
    if (!holdsContests()) {
      return onlySet().direct(table, precision);
    }
    return new FilterContest<>(PLAIN.direct(table, precision)) {
      @Override
      protected FilterKernel<A> challenger() {
        return vector().direct(table, precision);
      }
    };
  }

  /** A kernel that filters by FFT. */
  public static <A> FilterKernel<A> fft(BranchTable table, FftBlock block, Precision<A> precision) {
    if (!holdsContests()) {
      return onlySet().fft(table, block, precision);
    }
    return new FilterContest<>(PLAIN.fft(table, block, precision)) {
      @Override
      protected FilterKernel<A> challenger() {
        return vector().fft(table, block, precision);
      }
    };
  }

  private abstract static class FilterContest<A> extends Contest<Frames<A>, Frames<A>, A>
      implements FilterKernel<A> {
    FilterContest(FilterKernel<A> plain) {
      super(plain);
    }
  }

  /** A kernel that decodes as this plain one does, which keeps no state. */
  public static <B extends ByteChunk, A> Kernel<B, Channels<A>, A> decoder(
      Kernel<B, Channels<A>, A> plain, ByteShape shape, Precision<A> precision) {
    // Vectors decode to floats, which would round integers of 32 bits on their way to doubles.
    boolean rounds =
        precision.bytes() > Float.BYTES && !shape.floats() && shape.sampleBytes() == Integer.BYTES;
    if (OBSTACLE != null || rounds || shape.rows() * shape.frameSize() > WIDEST_DECODED_STRIDE) {
      return plain;
    }
    return shared(
        shape.key(false, precision),
        new Contest<>(plain) {
          @Override
          protected Kernel<B, Channels<A>, A> challenger() {
            return vector().decoder(plain, shape);
          }
        });
  }

  /** A kernel that encodes shorts or floats as this plain one does, which keeps no state. */
  public static <B extends ByteChunk, A> Kernel<Channels<A>, B, A> encoder(
      Kernel<Channels<A>, B, A> plain, ByteShape shape, Precision<A> precision) {
    int allRows = shape.rows() * shape.channels();
    boolean onlyCopies = shape.floats() && allRows == 1 && precision.bytes() == Float.BYTES;
    if (OBSTACLE != null
        || onlyCopies
        || shape.channels() > 2
        || allRows > ByteShape.MOST_ENCODED_ROWS) {
      return plain;
    }
    return shared(
        shape.key(true, precision),
        new Contest<>(plain) {
          @Override
          protected Kernel<Channels<A>, B, A> challenger() {
            return vector().encoder(plain, shape);
          }
        });
  }

  /** The contest is typed as a kernel, or the verifier would load its classes in every JVM. */
  @SuppressWarnings("unchecked") // equal keys stand for equal work
  private static <I, O, A> Kernel<I, O, A> shared(Object key, Kernel<I, O, A> contest) {
    if (!SHARED.containsKey(key)) {
      SHARED.putIfAbsent(
          key, holdsContests() ? contest : ((Contest<I, O, A>) contest).challenger());
    }
    return (Kernel<I, O, A>) Objects.requireNonNull(SHARED.get(key));
  }

  /** Whether vector code may be used, but has to prove itself first. */
  private static boolean holdsContests() {
    return OBSTACLE == null && !isForced("vector");
  }

  private static KernelSet onlySet() {
    return OBSTACLE == null ? vector() : PLAIN;
  }

  /** The vector kernels, which this loads, or the plain ones if those cannot be had. */
  private static KernelSet vector() {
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
