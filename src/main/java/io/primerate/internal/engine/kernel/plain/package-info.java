/**
 * Filter kernels that need no JVM flag, in the shapes that HotSpot's C2 compiler vectorises by
 * itself. Start at {@link PlainKernels}, which picks {@link RowFir} for a ratio with small terms,
 * such as 3/2. One with large terms, such as 160/147, gets {@link SlotFir}, {@link PeriodFir} in
 * long blocks, or else a scalar loop. The three classes copy their input to scratch arrays, also
 * called <i>rows</i>, and run a list of short {@link RowLoop}s, each of which adds a few taps to a
 * row of sums.
 */
@NullMarked
package io.primerate.internal.engine.kernel.plain;

import org.jspecify.annotations.NullMarked;
