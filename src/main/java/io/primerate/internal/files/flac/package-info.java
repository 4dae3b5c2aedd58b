/**
 * FLAC, as RFC 9639 specifies it. {@code FlacStream} reads it and {@code FlacWriter} writes it.
 *
 * <p>FLAC calls a coded block of audio a frame, and one channel of it a subframe. This package
 * follows that, and counts time in samples of one channel. Samples are held in longs, because the
 * difference of two channels of 32 bits has 33.
 */
@NullMarked
package io.primerate.internal.files.flac;

import org.jspecify.annotations.NullMarked;
