/**
 * Decides which filters a conversion gets. Start at {@link Planner}, which turns a ratio and a
 * {@link Specification} into a {@link FilterPlan}. A decimator is planned as the interpolator that
 * it mirrors, from the lower rate up, and with the lower Nyquist frequency as 1, so that the lower
 * rate is 2 and twice that rate is 4.
 *
 * <p>The <i>sharp stage</i>, the paper's H1, makes the band edge next to the lower rate, and the
 * short <i>upper stages</i> each take one <i>step</i> from there towards the higher rate. A
 * <i>leak</i> is the gain of a stopband, as an amplitude, and a <i>front</i> is the fixed stages
 * ahead of a last one with interpolated taps.
 */
@NullMarked
package io.primerate.internal.engine.plan;

import org.jspecify.annotations.NullMarked;
