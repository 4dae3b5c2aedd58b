package io.primerate.internal.engine.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Working memory that carries nothing from one call to the next. Streams borrow it from a pool, so
 * there is only as much as there are calls running at once, however many threads exist.
 *
 * @param <A> {@code float[]} or {@code double[]}
 */
public final class Scratch<A> {
  private static final int SLOTS = Math.max(32, 4 * Runtime.getRuntime().availableProcessors());

  /**
   * The pool. Threads race on it and on {@link #LATEST}, which is harmless, since {@link #lent}
   * alone grants a loan. An atomic array would cost a cold start 2 ms.
   */
  private static final @Nullable Scratch<?>[] POOL = new Scratch<?>[SLOTS];

  /**
   * What a thread borrowed last, and may still have in its processor's cache, by the thread's hash.
   */
  private static final @Nullable Scratch<?>[] LATEST = new Scratch<?>[SLOTS];

  private static final AtomicInteger MADE = new AtomicInteger();

  /** What an array is borrowed for. Arrays for different uses can be held at the same time. */
  public enum Use {
    KERNEL,
    INPUT,
    OUTPUT,
    SUMS
  }

  /** The type of its samples. */
  public final Precision<A> precision;

  /** Where the cache lines of the {@link #rows} start. */
  public final Alignment rowAlignment;

  private final Scratch<float[]> floats;
  private final Scratch<double[]> doubles;
  private final AtomicInteger lent = new AtomicInteger(1);
  private final List<A> arrays;
  private final int[] arrayLengths = new int[Use.values().length];
  private final Frames<A> view;
  private A[] rows;
  private int rowLength;
  private @Nullable FftRows<A> fftRows;
  private int[] indexes = {};

  /**
   * Calls until a contest of kernels next reads the clock. It is here so that threads share none.
   */
  public int callsUntilTimed;

  /** Whether its holder must never wait or allocate, and so stays on the plain kernels. */
  public boolean realTime;

  /**
   * Scratch memory comes in pairs, one for floats and one for doubles. The one for floats makes the
   * other, and stands for both in the pool.
   */
  @SuppressWarnings("unchecked") // the precision decides A
  private Scratch(Precision<A> precision, @Nullable Scratch<float[]> owner) {
    this.precision = precision;
    view = new Frames<>(precision);
    rowAlignment = new Alignment(precision, Alignment.CALLS_PER_SURVEY);
    floats = owner == null ? (Scratch<float[]>) this : owner;
    doubles = owner == null ? new Scratch<>(Precision.DOUBLE, floats) : (Scratch<double[]>) this;
    arrays = new ArrayList<>(Collections.nCopies(arrayLengths.length, precision.allocate(0)));
    rows = precision.alignedRows(0, 0);
  }

  /** Scratch memory for the caller alone, until it calls {@link #giveBack}. */
  public static <A> Scratch<A> borrow(Precision<A> precision) {
    int slot = (System.identityHashCode(Thread.currentThread()) >>> 1) % SLOTS;
    Scratch<?> pair = LATEST[slot];
    if (pair == null || !pair.take()) {
      pair = takeAny();
      LATEST[slot] = pair;
    }
    return precision.either(pair.floats, pair.doubles);
  }

  private static Scratch<?> takeAny() {
    for (Scratch<?> pair : POOL) {
      if (pair != null && pair.take()) {
        return pair;
      }
    }
    // A full pool forgets its oldest, which an exception may have kept from coming back.
    Scratch<?> pair = new Scratch<>(Precision.FLOAT, null);
    POOL[Math.floorMod(MADE.getAndIncrement(), SLOTS)] = pair;
    return pair;
  }

  private boolean take() {
    return lent.get() == 0 && lent.compareAndSet(0, 1);
  }

  /** Scratch memory that stays with its holder, and on which no kernel is ever tried out. */
  public static <A> Scratch<A> forRealTime(Precision<A> precision) {
    Scratch<float[]> pair = new Scratch<>(Precision.FLOAT, null);
    Scratch<A> scratch = precision.either(pair, pair.doubles);
    scratch.realTime = true;
    return scratch;
  }

  /** Ends a loan. */
  public void giveBack() {
    floats.lent.lazySet(0);
  }

  /** The part of this loan that holds floats. */
  public Scratch<float[]> floats() {
    return floats;
  }

  /** An array of at least {@code length} ints. */
  public int[] indexes(int length) {
    if (length > indexes.length) {
      indexes = new int[length];
    }
    return indexes;
  }

  /** The part of this loan that holds doubles. */
  public Scratch<double[]> doubles() {
    return doubles;
  }

  /** The array for one use, with at least this length and with any contents. */
  @SuppressWarnings("EnumOrdinal") // a map would show in short packets
  public A array(Use use, int length) {
    int index = use.ordinal();
    if (length > arrayLengths[index]) {
      arrays.set(index, precision.allocate(length + length / 8));
      arrayLengths[index] = length + length / 8;
    }
    return arrays.get(index);
  }

  /**
   * A view of the array for one use, divided into rows. There is only one view, which the next call
   * moves.
   */
  public Frames<A> frames(Use use, int rowCount, int pitch) {
    return view.point(array(use, rowCount * pitch), rowCount, 0, pitch, 0);
  }

  /**
   * At least {@code count} {@linkplain Precision#alignedRows aligned rows} of at least this length.
   */
  public A[] rows(int count, int length) {
    if (count > rows.length || length > rowLength) {
      int longer = length > rowLength ? length + length / 8 : rowLength;
      rows = precision.alignedRows(Math.max(count, rows.length), longer);
      rowLength = longer;
    }
    return rows;
  }

  /** The rows for FFTs, which most programs never need. */
  public FftRows<A> fftRows() {
    if (fftRows == null) {
      fftRows = new FftRows<>(precision);
    }
    return fftRows;
  }
}
