package io.primerate.internal.engine.plan;

import io.primerate.internal.engine.design.Curve;
import io.primerate.internal.engine.design.Filter;
import io.primerate.internal.engine.design.Ratio;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plans used most recently, bounded in number and in bytes. Safe for any threads. */
public final class PlanCache {
  static final int MAX_PLANS = 128;
  static final long MAX_BYTES = 8L << 20;

  private static final Map<Object, FilterPlan<?>> PLANS = new LinkedHashMap<>(16, 0.75f, true);
  private static long bytes;

  private PlanCache() {}

  /** The plan of a fixed ratio. */
  public static FilterPlan<?> get(Ratio ratio, Specification spec) {
    Object key = Arrays.asList(ratio, spec.key());
    FilterPlan<?> known = find(key);
    if (known != null) {
      return known;
    }
    FilterPlan<?> stored = StoredDesigns.find(ratio, spec);
    // Designed outside the lock, so that a slow design holds up nobody else.
    return keep(key, stored != null ? stored : Planner.plan(ratio, spec));
  }

  /** The plan of a ratio that starts at {@code ratio} and stays within a range. */
  public static FilterPlan<?> get(Ratio ratio, double lowest, double highest, Specification spec) {
    Object key = Arrays.asList(ratio, lowest, highest, spec.key());
    FilterPlan<?> known = find(key);
    if (known != null) {
      return known;
    }
    FilterPlan<?> narrow = Planner.narrowRange(ratio, lowest, highest, spec);
    return narrow != null
        ? keep(key, narrow)
        : FilterPlan.stretched(spec, ratio, lowest, wideCurve(spec));
  }

  /** One curve serves every wide range of a specification, so it is kept under that alone. */
  private static Curve wideCurve(Specification spec) {
    Object key = spec.key();
    FilterPlan<?> known = find(key);
    if (known == null) {
      known = keep(key, FilterPlan.stretched(spec, new Ratio(1, 1), 1, Planner.wideRange(spec)));
    }
    return ((Filter.Interpolated) known.filters().get(0)).curve();
  }

  static synchronized int size() {
    return PLANS.size();
  }

  private static synchronized @Nullable FilterPlan<?> find(Object key) {
    return PLANS.get(key);
  }

  private static synchronized FilterPlan<?> keep(Object key, FilterPlan<?> plan) {
    FilterPlan<?> earlier = PLANS.putIfAbsent(key, plan);
    if (earlier != null) {
      return earlier;
    }
    bytes += plan.bytes();
    Iterator<FilterPlan<?>> oldestFirst = PLANS.values().iterator();
    while (PLANS.size() > MAX_PLANS || bytes > MAX_BYTES) {
      bytes -= oldestFirst.next().bytes();
      oldestFirst.remove();
    }
    return plan;
  }
}
