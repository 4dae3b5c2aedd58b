/**
 * Runs long filters by FFT. Start at {@link FftFir}. It filters with a {@link RowTransform}, whose
 * inner loops are a plain or a vector {@link FftLoops}.
 *
 * <p>A <i>signal</i> is a complex matrix. Each of its rows takes two neighbouring scratch rows, one
 * for the real and one for the imaginary parts. Several such matrices, called <i>lanes</i>, can lie
 * side by side in the same rows, which makes the loops longer.
 */
@NullMarked
package io.primerate.internal.engine.kernel.fft;

import org.jspecify.annotations.NullMarked;
