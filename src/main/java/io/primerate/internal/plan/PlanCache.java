package io.primerate.internal.plan;

import io.primerate.internal.design.Ratio;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The plans used most recently, bounded in number and in bytes. Safe for any threads. */
public final class PlanCache {
  static final int MAX_PLANS = 128;
  static final long MAX_BYTES = 8L << 20;

  /** Without a ratio, the kernel of the variable mode. */
  private record Key(@Nullable Ratio ratio, Specification spec) {
    // A record's generated methods bootstrap invokedynamic, which a cold start cannot afford.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Objects.equals(ratio, key.ratio) && spec.equals(key.spec);
    }

    @Override
    public int hashCode() {
      return 31 * Objects.hashCode(ratio) + spec.hashCode();
    }
  }

  private static final Map<Key, CompiledPlan> PLANS = new LinkedHashMap<>(16, 0.75f, true);
  private static long bytes;

  private PlanCache() {}

  /** The plan of a fixed ratio. */
  public static CompiledPlan get(Ratio ratio, Specification spec) {
    Key key = new Key(ratio, spec);
    CompiledPlan known = find(key);
    // Designed outside the lock, so that a slow design holds up nobody else.
    return known != null
        ? known
        : keep(key, CompiledPlan.of(ratio, spec, Planner.plan(ratio, spec)));
  }

  static CompiledPlan variableKernel(Specification spec) {
    Key key = new Key(null, spec);
    CompiledPlan known = find(key);
    return known != null
        ? known
        : keep(key, CompiledPlan.of(new Ratio(1, 1), spec, Planner.variable(spec)));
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
