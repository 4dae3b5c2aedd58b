/** Long filters by FFT. */
@NullMarked
package io.primerate.internal.engine.kernel.fft;

import org.jspecify.annotations.NullMarked;
