/** Ratio and specification to a list of stages; the cost model; the cache. */
@NullMarked
package io.primerate.internal.engine.plan;

import org.jspecify.annotations.NullMarked;
