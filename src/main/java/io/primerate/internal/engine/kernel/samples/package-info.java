/**
 * How samples lie in bytes, and the plain loops that turn each sample format into floats or
 * doubles, and back. Start at {@link FrameLayout}, at {@link SampleReader}, and at {@link
 * SampleFormat}, which also writes. Full scale is 1, a <i>step</i> is the value of an integer
 * sample's lowest bit, and a <i>stride</i> is the distance between the samples that one loop takes.
 */
@NullMarked
package io.primerate.internal.engine.kernel.samples;

import org.jspecify.annotations.NullMarked;
