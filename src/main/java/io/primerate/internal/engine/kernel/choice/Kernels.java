package io.primerate.internal.engine.kernel.choice;

import io.primerate.internal.engine.kernel.BranchTable;
import io.primerate.internal.engine.kernel.Channels;
import io.primerate.internal.engine.kernel.FftBlock;
import io.primerate.internal.engine.kernel.FilterKernel;
import io.primerate.internal.engine.kernel.Frames;
import io.primerate.internal.engine.kernel.Kernel;
import io.primerate.internal.engine.kernel.Precision;
import io.primerate.internal.engine.kernel.fft.FftFir;
import io.primerate.internal.engine.kernel.plain.PlainKernels;
import io.primerate.internal.engine.kernel.samples.FrameBytes;
import io.primerate.internal.engine.kernel.samples.FrameLayout;
import io.primerate.internal.engine.kernel.samples.SampleEncoding;
import java.util.Arrays;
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

  /** The most rows, of all channels together, that the vector encoder can interleave. */
  public static final int MOST_ENCODED_ROWS = 6;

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

  private static final PlainKernels PLAIN = new PlainKernels();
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

  /**
   * Announces that the default quality's kernels for a ratio will be asked for. C2 needs longer for
   * their loops than a new JVM needs to open the stream, so it had better start now.
   */
  public static void expectUsual(long up, long down) {
    PLAIN.rehearseUsualLoops(!BranchTable.runsInRows(up, down));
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
    FftFir<A> plain = new FftFir<>(table, block, precision);
    if (!holdsContests()) {
      return onlySet().fft(plain, precision);
    }
    return new FilterContest<>(plain) {
      @Override
      protected FilterKernel<A> challenger() {
        return vector().fft(plain, precision);
      }
    };
  }

  private abstract static class FilterContest<A> extends Contest<Frames<A>, Frames<A>, A>
      implements FilterKernel<A> {
    FilterContest(FilterKernel<A> plain) {
      super(plain);
    }
  }

  /** A kernel that decodes to so many channels and rows, as this stateless plain one does. */
  public static <A> Kernel<FrameBytes, Channels<A>, A> decoder(
      Kernel<FrameBytes, Channels<A>, A> plain,
      FrameLayout layout,
      int channels,
      int rows,
      Precision<A> precision) {
    // Vectors decode to floats, which would round integers of 32 bits on their way to doubles.
    boolean rounds = precision.bytes() > Float.BYTES && layout.bytes() == Integer.BYTES;
    boolean usual = layout.isFloats() || (layout.encoding() == SampleEncoding.SIGNED && !rounds);
    if (!usual || !mayVectorise(layout) || rows * layout.frameSize() > WIDEST_DECODED_STRIDE) {
      return plain;
    }
    return shared(
        key("decoder", layout, channels, rows, precision),
        new Contest<>(plain) {
          @Override
          protected Kernel<FrameBytes, Channels<A>, A> challenger() {
            return vector().decoder(plain, layout, channels, rows);
          }
        });
  }

  /** A kernel that encodes from so many channels and rows, as this stateless plain one does. */
  public static <A> Kernel<Channels<A>, FrameBytes, A> encoder(
      Kernel<Channels<A>, FrameBytes, A> plain,
      FrameLayout layout,
      int channels,
      int rows,
      Precision<A> precision) {
    int allRows = rows * layout.channels();
    boolean onlyCopies = allRows == 1 && precision.bytes() == Float.BYTES;
    boolean usual = layout.isShorts() || (layout.isFloats() && !onlyCopies);
    if (!usual || !mayVectorise(layout) || layout.channels() > 2 || allRows > MOST_ENCODED_ROWS) {
      return plain;
    }
    return shared(
        key("encoder", layout, channels, rows, precision),
        new Contest<>(plain) {
          @Override
          protected Kernel<Channels<A>, FrameBytes, A> challenger() {
            return vector().encoder(plain, layout, rows);
          }
        });
  }

  private static boolean mayVectorise(FrameLayout layout) {
    return OBSTACLE == null && layout.isLittleEndian();
  }

  /** The layout is taken apart, since a record's own hashCode takes milliseconds to start. */
  private static Object key(
      String kind, FrameLayout layout, int channels, int rows, Precision<?> precision) {
    return Arrays.asList(
        kind, layout.isFloats(), layout.bytes(), layout.channels(), channels, rows, precision);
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

  private static PlainKernels onlySet() {
    return OBSTACLE == null ? vector() : PLAIN;
  }

  /** The vector kernels, which this loads, or the plain ones if those cannot be had. */
  private static PlainKernels vector() {
    PlainKernels loaded = VectorModule.load(isForced("vector")).kernels();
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
