package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The plans used most recently, bounded in number and in bytes. Safe for any threads. */
public final class PlanCache {
  static final int MAX_PLANS = 128;
  static final long MAX_BYTES = 8L << 20;

  /** A fixed ratio has 0 as its range. The kernel for all wide ranges has no ratio either. */
  private record Key(@Nullable Ratio ratio, double lowest, double highest, Specification spec) {
    // A record's generated methods bootstrap invokedynamic, which a cold start cannot afford.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && Objects.equals(ratio, key.ratio)
          && lowest == key.lowest
          && highest == key.highest
          && spec.equals(key.spec);
    }

    @Override
    public int hashCode() {
      return 31 * Objects.hashCode(ratio) + Double.hashCode(lowest + 3 * highest) + spec.hashCode();
    }
  }

  private static final Map<Key, CompiledPlan> PLANS = new LinkedHashMap<>(16, 0.75f, true);
  private static long bytes;

  private PlanCache() {}

  /** The plan of a fixed ratio. */
  public static CompiledPlan get(Ratio ratio, Specification spec) {
    Key key = new Key(ratio, 0, 0, spec);
    CompiledPlan known = find(key);
    // Designed outside the lock, so that a slow design holds up nobody else.
    return known != null
        ? known
        : keep(key, CompiledPlan.of(ratio, spec, Planner.plan(ratio, spec), false));
  }

  /** The plan of a ratio that starts at {@code ratio} and stays within a range. */
  public static CompiledPlan get(Ratio ratio, double lowest, double highest, Specification spec) {
    Key key = new Key(ratio, lowest, highest, spec);
    CompiledPlan known = find(key);
    if (known != null) {
      return known;
    }
    Blueprint narrow = Planner.narrowRange(ratio, lowest, highest, spec);
    return narrow != null
        ? keep(key, CompiledPlan.of(ratio, spec, narrow, true))
        : CompiledPlan.stretched(ratio, lowest, spec, wideKernel(spec));
  }

  private static Curve wideKernel(Specification spec) {
    Key key = new Key(null, 0, 0, spec);
    CompiledPlan known = find(key);
    if (known == null) {
      known = keep(key, CompiledPlan.stretched(new Ratio(1, 1), 1, spec, Planner.wideRange(spec)));
    }
    return ((Filter.Interpolated) known.blueprint().filters().get(0)).kernel();
  }

  static synchronized int size() {
    return PLANS.size();
  }

  private static synchronized @Nullable CompiledPlan find(Key key) {
    return PLANS.get(key);
  }

  private static synchronized CompiledPlan keep(Key key, CompiledPlan plan) {
    CompiledPlan earlier = PLANS.putIfAbsent(key, plan);
    if (earlier != null) {
      return earlier;
    }
    bytes += plan.bytes();
    Iterator<CompiledPlan> oldestFirst = PLANS.values().iterator();
    while (PLANS.size() > MAX_PLANS || bytes > MAX_BYTES) {
      bytes -= oldestFirst.next().bytes();
      oldestFirst.remove();
    }
    return plan;
  }
}
