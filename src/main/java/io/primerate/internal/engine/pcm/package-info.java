/** Bytes to samples and back, channel mixing, dither. */
@NullMarked
package io.primerate.internal.engine.pcm;

import org.jspecify.annotations.NullMarked;
