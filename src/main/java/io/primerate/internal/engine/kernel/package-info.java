/**
 * The inner loops, called kernels, and all that depends on how the JVM compiles them. This package
 * has their interfaces and their data. Start at {@code choice.Kernels}, which gives each job a
 * <i>plain</i> kernel in ordinary Java or a <i>vector</i> one on the Vector API. Much here is
 * shaped by C2, HotSpot's optimising compiler, whose needs are in docs/contributing.md.
 *
 * <p>A filter arrives as a {@link BranchTable}, with a {@link Branch} for each output of one
 * <i>period</i>, and samples arrive as {@link Frames}, which explains <i>rows</i> and
 * <i>columns</i>. A filter's <i>main lobe</i> is the large taps around its peak, a <i>line</i> is a
 * cache line, and a <i>rehearsal</i> is a call with next to no work that gets a loop compiled.
 */
@NullMarked
package io.primerate.internal.engine.kernel;

import org.jspecify.annotations.NullMarked;
