/**
 * Vorbis, Opus and FLAC in the Ogg container. A file is a chain of links, a link has pages, and
 * pages hold the packets of a codec.
 */
@NullMarked
package io.primerate.internal.files.ogg;

import org.jspecify.annotations.NullMarked;
