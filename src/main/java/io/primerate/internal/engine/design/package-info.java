/**
 * Computes filter coefficients from tolerances: pure mathematics, with nothing of a stream in it. A
 * designer, such as {@link HalfBandDesigner} or {@link LowPassDesigner}, takes tolerances, mostly
 * as a {@link Mask}, and its result becomes a {@link Filter}.
 *
 * <p><i>Ripple</i> is how far the passband gain may stray from 1, and <i>leak</i> is the gain
 * allowed in the stopband, both as amplitudes. A design's <i>excess</i> is its largest error
 * divided by the tolerance, so it fits below 1. Its <i>terms</i> are the coefficients of the cosine
 * series that symmetric taps amount to.
 */
@NullMarked
package io.primerate.internal.engine.design;

import org.jspecify.annotations.NullMarked;
