/** Long filters by FFT. */
@NullMarked
package io.primerate.internal.kernel.fft;

import org.jspecify.annotations.NullMarked;
