/**
 * Runs long filters by FFT. Start at {@link FftFir}, whose inner loops are a plain or a vector
 * {@link FftLoops}. The transform is a tree: each pass splits a <i>node</i>, which is a run of
 * coefficients, into four, and the smallest runs are its <i>leaves</i>. A <i>signal</i> is a pair
 * of arrays, real and imaginary, and a <i>factor</i> is the spectrum of one of the filter's two
 * branches.
 */
@NullMarked
package io.primerate.internal.engine.kernel.fft;

import org.jspecify.annotations.NullMarked;
