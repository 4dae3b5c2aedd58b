/** Bytes to samples and back, channel mixing, dither. */
@NullMarked
package io.primerate.internal.pcm;

import org.jspecify.annotations.NullMarked;
