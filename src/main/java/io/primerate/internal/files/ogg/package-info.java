/**
 * Vorbis, Opus and FLAC in the Ogg container. They are recognised here, and decoded in {@code
 * library}.
 */
@NullMarked
package io.primerate.internal.files.ogg;

import org.jspecify.annotations.NullMarked;
